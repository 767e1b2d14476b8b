import { errors, suggest } from "../../tree/index.js";

/** A place in a route that an argument fills. */
export interface Parameter {
  readonly name: string;
  /** As the pattern writes it, for error messages. */
  readonly label: string;
  /** What the argument has to look like on its own. Only used to tell which argument is at fault. */
  readonly accepts?: RegExp;
}

export type RoutePart = string | Parameter;

/** One way to build a URL, without its leading slash. */
export interface Route {
  readonly pattern: string;
  readonly parts: readonly RoutePart[];
  /** The distinct parameter names, in the order that positional arguments fill them. */
  readonly names: readonly string[];
  /** Django checks the finished path, not each argument. */
  readonly matcher: RegExp;
}

const CONVERTERS: ReadonlyMap<string, string> = new Map([
  ["str", "[^/]+"],
  ["int", "[0-9]+"],
  ["slug", "[-a-zA-Z0-9_]+"],
  ["uuid", "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}"],
  ["path", "[^\\n]+"],
]);
const PLACEHOLDER = /(<[^>]+>)/;
const IDENTIFIER = /^[\p{ID_Start}_]\p{ID_Continue}*$/u;

export function parameterNames(parts: readonly RoutePart[]): string[] {
  return [...new Set(parts.flatMap((part) => (typeof part === "string" ? [] : [part.name])))];
}

/** Reads a pattern as Django's `path()` takes it. `setting` names it in errors. */
export function parseRoute(pattern: string, setting: string): Route {
  const parts: RoutePart[] = [];
  let source = "";
  for (const [index, piece] of pattern.replace(/^\//, "").split(PLACEHOLDER).entries()) {
    if (index % 2 === 0) {
      if (/[<>]/.test(piece)) {
        throw errors.invalidSetting(setting, `has an unmatched angle bracket in '${pattern}'. Write <type:name>.`);
      }
      parts.push(piece);
      source += piece.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
      continue;
    }
    const colon = piece.indexOf(":");
    const converter = colon === -1 ? "str" : piece.slice(1, colon);
    const name = piece.slice(Math.max(colon, 0) + 1, -1);
    const accepted = CONVERTERS.get(converter);
    if (accepted === undefined) {
      const advice = suggest(converter, CONVERTERS.keys());
      throw errors.invalidSetting(setting, `has the unknown converter '${converter}' in '${pattern}'.${advice}`);
    }
    if (!IDENTIFIER.test(name)) {
      throw errors.invalidSetting(setting, `has the parameter ${piece}. Name it with letters, digits and underscores.`);
    }
    if (parameterNames(parts).includes(name)) {
      throw errors.invalidSetting(setting, `uses the parameter '${name}' twice in '${pattern}'. Rename one.`);
    }
    parts.push({ name, label: piece, accepts: new RegExp(`^${accepted}$`) });
    source += accepted;
  }
  return { pattern, parts, names: parameterNames(parts), matcher: new RegExp(`^${source}$`) };
}
