import { errors } from "../../tree/index.js";
import { parameterNames, type Route, type RoutePart } from "./route.js";

/** The different paths that a piece of a pattern can stand for. */
type Choices = readonly (readonly RoutePart[])[];

const TOKEN =
  /\\u[\da-f]{4}|\\x[\da-f]{2}|\\.|\[(?:\\.|[^\]])*\]|\((?:\?(?:<?[=!]|:|<[^>]+>))?|(?:[*+?]|\{\d+(?:,\d*)?\})\??|./gis;
const QUANTIFIER = /^(?:[*+?]|\{\d)/;
const LOOKAROUND = /^\(\?<?[=!]/;
const NOTHING: Choices = [[]];
/** The text that Django writes for an escape outside any group. */
const SAMPLES: Readonly<Record<string, string>> = { d: "0", D: "x", s: " ", S: "x", w: "x", W: "!", b: "", B: "" };

function sampleOf(token: string): string {
  if (token === "^" || token === "$") return "";
  if (token.startsWith("[")) return token[1] === "\\" ? sampleOf(token.slice(1, 3)) : (token[1] as string);
  if (!token.startsWith("\\")) return token;
  if (token.length > 2) return String.fromCharCode(Number.parseInt(token.slice(2), 16));
  return SAMPLES[token.slice(1)] ?? token.slice(1);
}

/** Repeats as few times as the quantifier allows. An optional parameter may also be given once. */
function repeat(choices: Choices, quantifier: string): Choices {
  const times = quantifier.startsWith("{") ? Number.parseInt(quantifier.slice(1), 10) : Number(quantifier[0] === "+");
  if (times > 0) return choices.map((parts) => Array.from({ length: times }, () => parts).flat());
  return [[], ...choices.filter((parts) => parameterNames(parts).length > 0)];
}

/** Reads a pattern as Django's `re_path()` takes it: each outermost capturing group is a parameter. */
export function parseRegExpRoutes(pattern: RegExp, setting: string): Route[] {
  const tokens: string[] = pattern.source.match(TOKEN) ?? [];
  let unnamedGroups = 0;

  function skipGroup(opening: string): string {
    let text = opening;
    for (let token = tokens.shift(); token !== undefined && token !== ")"; token = tokens.shift()) {
      text += token.startsWith("(") ? skipGroup(token) : token;
    }
    return `${text})`;
  }

  function readAtom(token: string): Choices {
    if (token === "|") {
      throw errors.invalidSetting(setting, `has a '|' outside a capturing group in ${pattern}. List each pattern.`);
    }
    if (token === "(?:") return readSequence();
    if (!token.startsWith("(")) return [[sampleOf(token)]];
    const label = skipGroup(token);
    if (LOOKAROUND.test(token)) return NOTHING;
    return [[{ name: token === "(" ? `_${unnamedGroups++}` : token.slice(3, -1), label }]];
  }

  function readSequence(): Choices {
    let choices = NOTHING;
    for (let token = tokens.shift(); token !== undefined && token !== ")"; token = tokens.shift()) {
      const atom = readAtom(token);
      const endings = QUANTIFIER.test(tokens[0] ?? "") ? repeat(atom, tokens.shift() as string) : atom;
      choices = choices.flatMap((start) => endings.map((ending) => [...start, ...ending]));
    }
    return choices;
  }

  const matcher = new RegExp(`^(?:${pattern.source})`, pattern.flags.replace(/[gym]/g, ""));
  const match = (path: string): string[] | undefined => matcher.exec(path)?.slice(1);
  return readSequence().map((parts) => ({ pattern: String(pattern), parts, names: parameterNames(parts), match }));
}
