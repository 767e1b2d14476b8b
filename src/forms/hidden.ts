/** Adds members that are not enumerable, so the value still loops, compares and turns into JSON as plain data. */
export function withHidden<T extends object, Extras extends object>(value: T, extras: Extras): T & Extras {
  for (const [name, extra] of Object.entries(Object.getOwnPropertyDescriptors(extras)))
    if (!Object.hasOwn(value, name)) Object.defineProperty(value, name, { ...extra, enumerable: false });
  return value as T & Extras;
}
