import { quote } from "../../django/index.js";
import { checkOptions, isObject, type Rules, TEXT } from "../../engine/index.js";
import { type AnyComponent, definitionOf, errors } from "../../tree/index.js";
import { publicPathOf } from "./public-path.js";

/** A value in the query of a component's URL. */
export type QueryValue = string | number | bigint | boolean | null | undefined;

/** What `getComponentUrl` puts into a URL. All of it is encoded. */
export interface ComponentUrlOptions {
  /** A value for each parameter of the view's `path`. */
  readonly params?: Readonly<Record<string, string | number | bigint>>;
  /** `true` gives a bare name, a list repeats the name, and `false`, `null` and `undefined` leave it out. */
  readonly query?: Readonly<Record<string, QueryValue | readonly QueryValue[]>> | URLSearchParams;
  /** What follows the `#`. */
  readonly fragment?: string;
}

const RULES: Rules<ComponentUrlOptions> = {
  params: [isObject, "an object of the path's parameters"],
  query: [isObject, "an object or a URLSearchParams"],
  fragment: TEXT,
};

function formatQuery(query: NonNullable<ComponentUrlOptions["query"]>): string {
  const entries = query instanceof URLSearchParams || query instanceof Map ? [...query] : Object.entries(query);
  return entries
    .flatMap(([name, values]: [string, unknown]) =>
      [values]
        .flat()
        .filter((value) => value !== false && value !== null && value !== undefined)
        .map((value) => quote(String(name), "") + (value === true ? "" : `=${quote(String(value), "")}`)),
    )
    .join("&");
}

/**
 * The URL of a component's public view, from the site's root.
 *
 * @example
 * // Greeting's view has the path "/greetings/<name>/".
 * getComponentUrl(Greeting, { params: { name: "Ada" }, query: { page: 2 } }); // /greetings/Ada/?page=2
 */
export function getComponentUrl(component: AnyComponent, options: ComponentUrlOptions = {}): string {
  checkOptions(options, RULES, "the options of a component's URL");
  const path = publicPathOf(component);
  if (path === undefined) {
    const name = definitionOf(component).name ?? "anonymous";
    throw errors.invalidComponent(name, "has no URL, as its view is not public. Give it view: { public: true, … }.");
  }
  const { params = {}, query = {}, fragment = "" } = options;
  const search = formatQuery(query);
  return path.pattern.build(params) + (search && `?${search}`) + (fragment && `#${quote(fragment, "/:@")}`);
}
