import type { Random } from "./random.js";

const NUMBERS = "0 1 2 3 -1 7 10 0.5 2.0 1e3 0x1f 1_000 True False int small float big flag";
const TEXTS = `'a' "b,c" '' 'Hello\\x20World' '\\n\\u00e9' r'\\d' '12' word text numeral`;
const LISTS = "ints texts list pairs [] [1,2,3] (1,2) ('a',) ()";
const TEXT_METHODS = `upper() lower() title() strip() strip('a') split() split(',') split(',',1) rsplit(None,1) replace('a','b') startswith('a') endswith(('a','c')) find('b') rfind('b') index('a') count('a') zfill(5) center(7,'*') ljust(4) rjust(4,'0') partition(',') rpartition(',') removeprefix('a') removesuffix('c') splitlines() isdigit() capitalize() join(texts) join(['x','y'])`;
const SPECS = "d 5 <5 >6 ^7 *^7 05 +d , _ .2f 8.3f ,.1f e .3g % .0% x #x #b o s .2 =+6 08,d c";

/** A random Python expression, of the kind that component tags take in parentheses. Most are well typed. */
export function pythonExpression(r: Random, depth = 3): string {
  const grown =
    (leaves: string, ...makers: ((depth: number) => string)[]) =>
    (left: number): string =>
      left <= 0 || r.chance(25) ? r.word(leaves) : r.chance(6) ? `(${any(left - 1)})` : r.pick(makers)(left - 1);
  const bound = (): string => r.maybe(60, r.word("0 1 2 -1 -2 small None"));
  const slice = (): string => `[${bound()}:${bound()}${r.maybe(30, `:${bound()}`)}]`;
  const number = grown(
    NUMBERS,
    (d) => `${number(d)} ${r.word("+ - * / // % + - *")} ${number(d)}`,
    (d) => `(${number(d)} ${r.word("+ - & | ^")} ${number(d)})`,
    (d) => `(${number(d)}) ${r.word("** << >>")} ${r.word("0 1 2 3 -1")}`,
    (d) => r.word("- + ~") + number(d),
    () => r.word("ints[0] ints[-1] row['age'] ints.count(1) ints.index(1) date.year"),
  );
  const text = grown(
    TEXTS,
    (d) => `${text(d)} + ${text(d)}`,
    (d) => `${text(d)} * ${r.word("0 2 -1 small")}`,
    (d) => `(${text(d)})${r.chance(70) ? slice() : `[${r.word("0 -1 3")}]`}`,
    (d) => `(${text(d)}).${r.word(TEXT_METHODS)}`,
    () =>
      `f"a{${r.word("int float small word flag none ints")}${r.maybe(15, "!r")}${r.maybe(70, `:${r.word(SPECS)}`)}}"`,
    (d) => `'%s-%${r.word("d 5.1f r x s")}' % (${text(d)}, ${number(d)})`,
  );
  const list = grown(
    LISTS,
    (d) => `[${r.several(0, 3, () => any(d)).join(", ")}]`,
    (d) => `[*${list(d)}, ${any(d)}]`,
    (d) => `${list(d)} ${r.chance(60) ? `+ ${list(d)}` : "* 2"}`,
    (d) => `(${list(d)})${slice()}`,
    (d) => `[${r.word("v v*2 [v] (v,1)")} for v in ${list(d)}${r.maybe(40, " if v")}]`,
    () => `[${r.word("k v (k,v)")} for k, v in ${r.word("pairs row.items() dict.items()")}]`,
  );
  const any = (d: number): string =>
    d <= 0
      ? r.word(`${NUMBERS} ${TEXTS} ${LISTS} None none row`)
      : r.oneOf(
          () => number(d),
          () => text(d),
          () => list(d),
          () => `${any(d - 1)} ${r.word("and or == !=")} ${any(d - 1)}`,
          () => r.several(2, 3, () => number(d - 1)).join(` ${r.word("< <= > >= ==")} `),
          () => `${r.pick([text, list])(d - 1)} ${r.word("< >= in")} ${r.pick([text, list])(d - 1)}`,
          () => `(${r.pick([`not ${any(d - 1)}`, `(${any(d - 1)}) is None`, `${any(d - 1)} not in ${list(d - 1)}`])})`,
          () => `(${any(d - 1)} if ${any(d - 1)} else ${any(d - 1)})`,
          () => `{'k': ${any(d - 1)}${r.maybe(40, ", **row")} }${r.maybe(50, r.word("['k'] .get('k') .get('z',1)"))}`,
          () =>
            r.pick([
              `(lambda v, w=2: v * w)(${number(d - 1)})`,
              `[(n := ${number(d - 1)}), n]`,
              "{v: 1 for v in texts}",
            ]),
        );
  return any(depth);
}
