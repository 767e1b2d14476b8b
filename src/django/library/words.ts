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

type ReadPair<Pair> = (name: string, value: string) => Pair;

/** Of a name that is given twice, only the last value is kept, so the other cannot fail in a render. */
type Pairs<Pair> = [pairs: Pair[], rest: readonly string[]];

/** Reads `name=value` words from the start of `words`. */
export function readKeywords<Pair>(words: readonly string[], read: ReadPair<Pair>): Pairs<Pair> {
  const pairs = new Map<string, Pair>();
  let next = 0;
  for (; next < words.length; next++) {
    const { name, value } = splitKeyword(words[next] as string);
    if (name === undefined) break;
    pairs.set(name, read(name, value));
  }
  return [[...pairs.values()], words.slice(next)];
}

/** As `readKeywords`, or else the older form, `value as name and value as name`. */
export function readBindings<Pair>(words: readonly string[], read: ReadPair<Pair>): Pairs<Pair> {
  if (splitKeyword(words[0] ?? "").name !== undefined) return readKeywords(words, read);
  const pairs = new Map<string, Pair>();
  let next = 0;
  while (words[next + 1] === "as" && next + 2 < words.length) {
    const name = words[next + 2] as string;
    pairs.set(name, read(name, words[next] as string));
    next += 3;
    if (words[next] !== "and") break;
    next++;
  }
  return [[...pairs.values()], words.slice(next)];
}
