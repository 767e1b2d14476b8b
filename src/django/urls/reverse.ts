import { errors, suggest } from "../../tree/index.js";
import { unwrap } from "../library/index.js";
import { isPlainObject, repr, toText } from "../values/index.js";
import { OwnConverter, type UrlConverter } from "./converters.js";
import { quote } from "./quote.js";
import { parseRegExpRoutes } from "./regexp-routes.js";
import { type Parameter, parseRoute, type Route } from "./route.js";

/** A route as Django's `path()` takes it, such as `"articles/<int:year>/"`, or a RegExp for `re_path()`. */
export type UrlPattern = string | RegExp;

/** Gives the finished URL, or `undefined` when nothing matches. */
export type UrlFunction = (
  name: string,
  args: readonly unknown[],
  kwargs: Readonly<Record<string, unknown>>,
) => string | undefined;

/** What `{% url %}` looks names up in. A name in a namespace is written in full, as `"shop:item"`. */
export type Urls = Readonly<Record<string, UrlPattern | readonly UrlPattern[]>> | UrlFunction;

export interface UrlSettings {
  readonly urls?: Urls | undefined;
  readonly urlConverters?: Readonly<Record<string, UrlConverter>> | undefined;
}

type Call = Parameters<UrlFunction>;

/** For the checker: an argument that only a render can tell. */
export const UNKNOWN: object = { toString: () => "…" };

export interface Reverser {
  readonly reverse: UrlFunction;
  /** Why `reverse` found nothing. */
  readonly explain: (...call: Call) => string;
  /** Why no values in place of `UNKNOWN` could make `reverse` find a URL. Only a table can tell. */
  readonly findMistake?: (...call: Call) => string | undefined;
}

const PATH_CHARACTERS = "!$&'()*+,;=/:@";

function describeArguments(args: Call[1], kwargs: Call[2]): string {
  const given = [...args.map((value) => repr(value)), ...Object.entries(kwargs).map(([k, v]) => `${k}=${repr(v)}`)];
  return given.length === 0 ? "no arguments" : given.join(", ");
}

/** `undefined` stands for an argument that its converter refuses. */
type Texts = ReadonlyMap<string, string | undefined>;

function parametersOf({ parts }: Route): Parameter[] {
  return parts.filter((part) => typeof part !== "string");
}

/** The text of each parameter, or `undefined` if the route takes other arguments. */
function bind(route: Route, args: Call[1], kwargs: Call[2]): Texts | undefined {
  const { names } = route;
  const byPosition = args.length > 0;
  const given = byPosition ? args.length : Object.keys(kwargs).length;
  if (given !== names.length || !(byPosition || names.every((name) => Object.hasOwn(kwargs, name)))) return undefined;
  return new Map(
    parametersOf(route).map(({ name, own }) => {
      const value = byPosition ? args[names.indexOf(name)] : kwargs[name];
      return [name, own === undefined || value === UNKNOWN ? toText(value) : own.textOf(value)];
    }),
  );
}

function fits({ name, own, converter }: Parameter, texts: Texts): boolean {
  const text = texts.get(name);
  return text !== undefined && (own ?? converter)?.accepts(text) !== false;
}

function isUnknown({ name }: Parameter, texts: Texts): boolean {
  return texts.get(name) === toText(UNKNOWN);
}

function build(route: Route, args: Call[1], kwargs: Call[2]): string | undefined {
  const texts = bind(route, args, kwargs);
  if (texts === undefined) return undefined;
  const path = route.parts.map((part) => (typeof part === "string" ? part : texts.get(part.name))).join("");
  const parameters = parametersOf(route);
  // Django checks the finished path, not each argument. With a user's regex in it, that could take very long.
  const isRight = parameters.some(({ own }) => own) ? parameters.every((each) => fits(each, texts)) : route.match(path);
  // A second leading slash would make the rest a host name.
  return isRight ? `/${quote(path, PATH_CHARACTERS).replace(/^\//, "%2F")}` : undefined;
}

function explainRoute(route: Route, args: Call[1], kwargs: Call[2]): string {
  const texts = bind(route, args, kwargs);
  if (texts === undefined) return `'${route.pattern}' takes ${route.names.join(", ") || "no arguments"}.`;
  for (const parameter of parametersOf(route)) {
    const text = texts.get(parameter.name);
    const place = `${parameter.label} in '${route.pattern}'`;
    if (text === undefined) return `The converter of ${place} refuses its argument.`;
    if (text === "") return `${place} is empty. Is its variable missing?`;
    if (!isUnknown(parameter, texts) && !fits(parameter, texts)) return `${repr(text)} does not fit ${place}.`;
  }
  return `They do not fit '${route.pattern}'.`;
}

/** Whether the route takes these arguments, as far as they are known. */
function mayBuild(route: Route, args: Call[1], kwargs: Call[2]): boolean {
  const texts = bind(route, args, kwargs);
  if (texts === undefined) return false;
  const parameters = parametersOf(route);
  if (!parameters.some((each) => isUnknown(each, texts))) return build(route, args, kwargs) !== undefined;
  return parameters.every((each) => isUnknown(each, texts) || fits(each, texts));
}

function parseEntry(name: string, entry: unknown, converters: ReadonlyMap<string, OwnConverter>): Route[] {
  const setting = `urls.${name}`;
  const patterns: readonly unknown[] = Array.isArray(entry) && entry.length > 0 ? entry : [entry];
  // Of several patterns with one name, Django tries the last first.
  return patterns.toReversed().flatMap((pattern) => {
    if (typeof pattern === "string") return [parseRoute(pattern, setting, undefined, converters)];
    if (pattern instanceof RegExp) return parseRegExpRoutes(pattern, setting);
    throw errors.invalidSetting(
      setting,
      'must be a route such as "articles/<int:year>/", a RegExp, or a list of them.',
    );
  });
}

function fromTable(table: Readonly<Record<string, unknown>>, converters: ReadonlyMap<string, OwnConverter>): Reverser {
  const routesByName = new Map(
    Object.entries(table).map(([name, entry]) => [name, parseEntry(name, entry, converters)]),
  );
  const explain: Reverser["explain"] = (name, args, kwargs) => {
    const routes = routesByName.get(name);
    if (routes === undefined)
      return `No URL is named '${name}'.${suggest(name, routesByName.keys())} Names go in the 'urls' setting.`;
    const reasons = routes.map((route) => explainRoute(route, args, kwargs)).join(" ");
    return `The URL '${name}' cannot be built from ${describeArguments(args, kwargs)}. ${reasons}`;
  };
  return {
    reverse(name, args, kwargs) {
      for (const route of routesByName.get(name) ?? []) {
        const url = build(route, args, kwargs);
        if (url !== undefined) return url;
      }
      return undefined;
    },
    explain,
    findMistake: (name, args, kwargs) =>
      routesByName.get(name)?.some((route) => mayBuild(route, args, kwargs)) ? undefined : explain(name, args, kwargs),
  };
}

function fromFunction(find: UrlFunction): Reverser {
  return {
    reverse(name, args, kwargs) {
      const plainKwargs = Object.fromEntries(Object.entries(kwargs).map(([key, value]) => [key, unwrap(value)]));
      const url: unknown = find(name, args.map(unwrap), plainKwargs) ?? undefined;
      if (url === undefined || typeof url === "string") return url;
      throw errors.invalidSetting("urls", `must return a string or undefined at once, but did not for '${name}'.`);
    },
    explain: (name, args, kwargs) =>
      `The 'urls' function has no URL for '${name}' with ${describeArguments(args, kwargs)}. Check both, or add the route.`,
  };
}

/** Checks the `urls` setting, and prepares it for looking up. */
export function createReverser({ urls = {}, urlConverters = {} }: UrlSettings): Reverser {
  const converters = new Map(Object.entries(urlConverters).map(([name, each]) => [name, new OwnConverter(name, each)]));
  if (typeof urls === "function") return fromFunction(urls);
  if (isPlainObject(urls)) return fromTable(urls, converters);
  throw errors.invalidSetting("urls", 'must be a table such as { article: "articles/<int:id>/" }, or a function.');
}
