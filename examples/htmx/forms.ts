import type { z } from "zod";

export type Fields = Readonly<Record<string, string>>;

/** What was typed, with either its checked form or the first error of each field. */
export interface Submission<Data> {
  readonly values: Fields;
  readonly errors: Fields;
  readonly data: Data | undefined;
}

export async function readForm<Data>(request: Request, schema: z.ZodType<Data>): Promise<Submission<Data>> {
  const values = Object.fromEntries([...(await request.formData())].map(([name, value]) => [name, String(value)]));
  const { data, error } = schema.safeParse(values);
  const errors = Object.fromEntries(error?.issues.toReversed().map(({ path, message }) => [path[0], message]) ?? []);
  return { values, errors, data };
}
