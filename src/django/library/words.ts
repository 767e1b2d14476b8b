const KEYWORD = /^([\p{L}\p{N}_]+)=(.+)$/su;

/** Takes a trailing `as name` off a tag's words. */
export function splitTarget(args: readonly string[]): { args: readonly string[]; target: string | undefined } {
  return args.at(-2) === "as" ? { args: args.slice(0, -2), target: args.at(-1) } : { args, target: undefined };
}

/** Splits `key=value`. A word with no key is all value. */
export function splitKeyword(word: string): { name: string | undefined; value: string } {
  const [, name, value = word] = KEYWORD.exec(word) ?? [];
  return { name, value };
}
