import { errors, suggest } from "../../tree/index.js";
import type { OwnConverter } from "./converters.js";

/** A place in a route that an argument fills. */
export interface Parameter {
  readonly name: string;
  /** As the pattern writes it, for error messages. */
  readonly label: string;
  /** A group of a RegExp has none. */
  readonly converter?: Converter;
  /** In place of `converter`. */
  readonly own?: OwnConverter;
}

/** The text that a kind of parameter takes. */
class Converter {
  readonly #start: RegExp;

  /** Unless it `hasFixedLength`, `source` is a run of one class of characters. */
  constructor(
    source: string,
    readonly hasFixedLength = false,
  ) {
    this.#start = new RegExp(source, "y");
  }

  /** The length of the longest start of `text` that it takes, or 0. */
  lengthIn(text: string): number {
    this.#start.lastIndex = 0;
    return this.#start.test(text) ? this.#start.lastIndex : 0;
  }

  accepts(text: string): boolean {
    return text !== "" && this.lengthIn(text) === text.length;
  }
}

export type RoutePart = string | Parameter;

/** One way to build a URL, without its leading slash. */
export interface Route {
  readonly pattern: string;
  readonly parts: readonly RoutePart[];
  /** The distinct parameter names, in the order that positional arguments fill them. */
  readonly names: readonly string[];
  /** The text of each parameter, if a path fits. */
  match(path: string): string[] | undefined;
}

const CONVERTERS: ReadonlyMap<string, Converter> = new Map([
  ["str", new Converter("[^/]+")],
  ["int", new Converter("[0-9]+")],
  ["slug", new Converter("[-a-zA-Z0-9_]+")],
  ["uuid", new Converter("[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}", true)],
  ["path", new Converter("[^\\n]+")],
]);
const PLACEHOLDER = /(<[^>]+>)/;
const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;

export function parameterNames(parts: readonly RoutePart[]): string[] {
  return [...new Set(parts.flatMap((part) => (typeof part === "string" ? [] : [part.name])))];
}

/**
 * Gives each parameter the longest text that lets the rest match, as a greedy regular expression does, but in linear
 * time. Backtracking only moves a parameter's start to the left, and every end beyond its last start has failed already.
 */
function matchParts(parts: readonly RoutePart[], path: string): string[] | undefined {
  const lastStarts: number[] = [];
  function matchFrom(index: number, start: number): string[] | undefined {
    const part = parts[index];
    if (part === undefined) return start === path.length ? [] : undefined;
    if (typeof part === "string")
      return path.startsWith(part, start) ? matchFrom(index + 1, start + part.length) : undefined;
    const converter = part.converter as Converter;
    const longest = converter.lengthIn(path.slice(start, lastStarts[index]));
    if (!converter.hasFixedLength) lastStarts[index] = start;
    for (let length = longest; length > 0; length = converter.hasFixedLength ? 0 : length - 1) {
      const rest = matchFrom(index + 1, start + length);
      if (rest !== undefined) return [path.slice(start, start + length), ...rest];
    }
    return undefined;
  }
  return matchFrom(0, 0);
}

/**
 * Reads a pattern as Django's `path()` takes it. `setting` names it in errors, and `encode` changes its fixed text.
 * A route that uses one of `ownConverters` only builds URLs, and cannot `match`.
 */
export function parseRoute(
  pattern: string,
  setting: string,
  encode = (text: string): string => text,
  ownConverters?: ReadonlyMap<string, OwnConverter>,
): Route {
  const parts: RoutePart[] = [];
  for (const [index, piece] of pattern.replace(/^\//, "").split(PLACEHOLDER).entries()) {
    if (index % 2 === 0) {
      if (/[<>]/.test(piece)) {
        throw errors.invalidSetting(setting, `has an unmatched angle bracket in '${pattern}'. Write <type:name>.`);
      }
      parts.push(encode(piece));
      continue;
    }
    const colon = piece.indexOf(":");
    const type = colon === -1 ? "str" : piece.slice(1, colon);
    const name = piece.slice(Math.max(colon, 0) + 1, -1);
    const own = ownConverters?.get(type);
    const converter = own ? undefined : CONVERTERS.get(type);
    if ((own ?? converter) === undefined) {
      const nearest = suggest(type, [...CONVERTERS.keys(), ...(ownConverters?.keys() ?? [])]);
      const advice = nearest + (ownConverters ? " Your own go in the 'urlConverters' setting." : "");
      throw errors.invalidSetting(setting, `has the unknown converter '${type}' in '${pattern}'.${advice}`);
    }
    if (!IDENTIFIER.test(name)) {
      throw errors.invalidSetting(setting, `has the parameter ${piece}. Name it with letters, digits and underscores.`);
    }
    if (parameterNames(parts).includes(name)) {
      throw errors.invalidSetting(setting, `uses the parameter '${name}' twice in '${pattern}'. Rename one.`);
    }
    parts.push({ name, label: piece, converter, own });
  }
  return { pattern, parts, names: parameterNames(parts), match: (path) => matchParts(parts, path) };
}
