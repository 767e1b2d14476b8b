import jsTokens from "js-tokens";

/** A `new URL("./name", import.meta.url)` in a script. */
export interface FileUrl {
  /** The file, without a query or fragment. */
  readonly name: string;
  /** It is a template literal with `${…}` in it, which so stands for several files. */
  readonly isPattern: boolean;
  /** Where the name stands, inside its quotes. */
  readonly start: number;
  readonly end: number;
  /** Set if a worker is started from it. */
  readonly worker: "classic" | "module" | undefined;
}

const FILE_URL =
  /(new\s+(?:Shared)?Worker\s*\(\s*)?new\s+URL\s*\(\s*(["'`])((?![a-z]+:|\/)(?:[^"'`$?#\n]|\$\{[^{}`]*\})*(?:\.\w+|(?<=\})))(?:[?#][^"'`\n]*)?\2\s*,\s*import\.meta\.url[\s,]*\)(\s*,\s*\{[^}]*["']module["'])?/dg;

export function fileUrlsIn(code: string): FileUrl[] {
  const matches = [...code.matchAll(FILE_URL)];
  if (matches.length === 0) return [];
  // One in a comment or a string does not start at a token.
  const starts = new Set<number>();
  let offset = 0;
  for (const { value } of jsTokens(code)) {
    if (value === "new") starts.add(offset);
    offset += value.length;
  }
  return matches
    .filter(({ index }) => starts.has(index))
    .map(({ 1: worker, 3: name = "", 4: isModule, indices }) => {
      const [start = 0, end = 0] = indices?.[3] ?? [];
      return {
        name,
        isPattern: name.includes("${"),
        start,
        end,
        worker: worker === undefined ? undefined : isModule ? "module" : "classic",
      };
    });
}
