import { PIECES } from "../compare-django/generate.js";
import type { Random } from "../compare-django/random.js";

const FRAGMENTS = [
  ..."{% %} {{ }} {# #} \" ' ` \\ ( ) [ ] { } ${ | : , . ... * ** = := / _( % %s */ </script>".split(" "),
  ..."__proto__ constructor prototype toString hasOwnProperty forloop block.super component_vars".split(" "),
  ...'as in not and or if else for lambda only with default required None f" r\' b" !r \\N{ \\x \\u'.split(" "),
  ..."<c- </c- <c-box </c-box> <c-slot <c-vars /> > ::".split(" "),
  ..."0 -1 1e999 99999999999999999999 0x 1_ .5 9999999".split(" "),
  ...[" ", "\n", "\0", "\u2028", "\ud800", "\udfff", "😀", "é", "\u0301", "\ufeff"],
];

/** Damages a template in a few places. `donor` is another template to take pieces from. */
export function mutate(random: Random, source: string, donor: string): string {
  const pieces: string[] = source.match(PIECES) ?? [];
  const spare: string[] = donor.match(PIECES) ?? [];
  for (let changes = 1 + random.below(random.chance(70) ? 1 : 6); changes > 0; changes--) {
    const [at, from, length] = [random.below(pieces.length), random.below(spare.length), 1 + random.below(8)];
    const run = pieces.slice(at, at + length).join("");
    const wordAt = pieces.findIndex((piece, index) => index >= at && /^\w/.test(piece));
    random.oneOf<unknown>(
      () => pieces.splice(at, random.chance(70) ? 1 : length),
      () => pieces.splice(at, random.below(2), random.pick(FRAGMENTS)),
      () => pieces.splice(wordAt, 1, random.pick(FRAGMENTS)),
      () => pieces.splice(wordAt, 1, spare.slice(from).find((piece) => /^\w/.test(piece)) ?? ""),
      () => pieces.splice(at, random.below(length), ...spare.slice(from, from + length)),
      () => pieces.splice(at, 0, run.repeat(random.chance(90) ? 1 : random.below(400))),
      () => pieces.splice(at, 1, String.fromCharCode(random.below(random.chance(80) ? 128 : 0x10000))),
    );
  }
  return pieces.join("");
}
