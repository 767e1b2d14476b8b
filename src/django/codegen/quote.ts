/** A string as a JavaScript literal. All template text reaches the generated code through this. */
export const quote: (text: string) => string = JSON.stringify;

/** A key in an object literal, where a plain `__proto__` would set the prototype. */
export function quoteKey(key: string): string {
  return key === "__proto__" ? `[${quote(key)}]` : quote(key);
}

export function objectOf(entries: readonly (readonly [key: string, code: string])[]): string {
  return `{ ${entries.map((entry) => `${quoteKey(entry[0])}: ${entry[1]}`).join(", ")} }`;
}
