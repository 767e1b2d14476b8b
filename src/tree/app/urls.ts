/** Has a key for the name of each URL, so that any other is a type error. `djsx check --declare FILE` writes them. */
// biome-ignore lint/suspicious/noEmptyInterface: projects add to it
export interface UrlNames {}

/** Any string, unless the project has declared its URLs. */
export type UrlName = [keyof UrlNames] extends [never] ? string : keyof UrlNames;

/** A URL's arguments, by position or by name. */
export type UrlArguments = readonly unknown[] | object;

/** The URLs that templates get from tags. Each function works detached. */
export interface UrlBuilder {
  /** As `{% url %}`. Throws if no pattern fits. */
  url(name: UrlName, args?: UrlArguments): string;
  /** As `{% static %}`. */
  staticUrl(path: string): string;
  /** As `{% querystring %}`: `null` removes a key, and a list repeats it. It starts from `query`, or else from the request's. */
  querystring(changes?: object, query?: URLSearchParams | URL | Request): string;
}
