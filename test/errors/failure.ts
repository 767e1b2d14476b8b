/** What `work` throws or rejects with. */
export async function failureOf(work) {
  let result: unknown;
  try {
    result = await work();
  } catch (error) {
    return error;
  }
  throw new Error(`Expected a failure, but got ${JSON.stringify(result)}.`);
}
