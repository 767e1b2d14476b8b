/** Literal text, or the name of a variable. */
export type Piece = string | { readonly name: string };

const PERCENT = /%(?:%|\(((?:[^()]|\([^()]*\))*)\)s)?/g;

/** Splits a message at each `%(name)s`. `undefined` if it has another `%` code, or a name that is not in `names`. */
export function splitPlaceholders(message: string, names: ReadonlyMap<string, unknown>): Piece[] | undefined {
  const pieces: Piece[] = [];
  let copied = 0;
  for (const { 0: code, 1: name, index } of message.matchAll(PERCENT)) {
    if (code === "%" || (name !== undefined && !names.has(name))) return undefined;
    pieces.push(message.slice(copied, index), name === undefined ? "%" : { name });
    copied = index + code.length;
  }
  pieces.push(message.slice(copied));
  return pieces;
}
