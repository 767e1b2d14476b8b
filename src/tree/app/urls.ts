/** A project adds `urls: typeof urls` with `declare module "djsx"`, so that a wrong name of a URL is a type error. */
// biome-ignore lint/suspicious/noEmptyInterface: projects add to it
export interface UrlTypes {}

/** Any string, unless the project has declared its URLs. */
export type UrlName = UrlTypes extends { readonly urls: infer Table }
  ? [keyof Table] extends [never]
    ? string
    : keyof Table & string
  : string;

/** A URL's arguments, by position or by name. */
export type UrlArguments = readonly unknown[] | Readonly<Record<string, unknown>>;

/** The URLs that templates get from tags. Each function works detached. */
export interface UrlBuilder {
  /** As `{% url %}`. Throws if no pattern fits. */
  url(name: UrlName, args?: UrlArguments): string;
  /** As `{% static %}`. */
  staticUrl(path: string): string;
  /** As `{% querystring %}`: `null` removes a key, and a list repeats it. It starts from `query`, or else from the request's. */
  querystring(changes?: Readonly<Record<string, unknown>>, query?: URLSearchParams | URL | Request): string;
}
