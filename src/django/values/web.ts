// The web's queries, forms, headers and requests, as Django's. They are known by their tags, as reading one of their
// global names makes Node load all of fetch.
import { titleCase } from "./letter-case.js";

const QUERIES: readonly unknown[] = ["URLSearchParams", "FormData"];

type Pairs = Iterable<[string, unknown]>;

function tagOf(value: unknown): unknown {
  return typeof value === "object"
    ? (value as { [Symbol.toStringTag]?: unknown } | null)?.[Symbol.toStringTag]
    : undefined;
}

export function isQuery(value: unknown): value is URLSearchParams {
  return QUERIES.includes(tagOf(value));
}

/** It reads as a dict, although a loop with two variables still gets its pairs. */
export function isWebDict(value: unknown): value is Pairs {
  return isQuery(value) || tagOf(value) === "Headers";
}

/** Of a key that is repeated in a query, the last value counts. */
export function webEntries(dict: Pairs): [string, unknown][] {
  return isQuery(dict) ? [...new Map(dict)] : Array.from(dict, ([name, value]) => [titleCase(name), value]);
}

export function webGet(dict: Pairs, key: unknown): unknown {
  if (typeof key !== "string") return undefined;
  if (isQuery(dict)) return dict.getAll(key).at(-1);
  // A template cannot write a hyphen. `Headers` would throw for a name that it cannot have.
  if (!/^[\w!#$%&'*+.^`|~-]+$/.test(key)) return undefined;
  return (dict as Headers).get(key.replaceAll("_", "-")) ?? (dict as Headers).get(key) ?? undefined;
}

export function listsOf(query: Pairs): [string, unknown[]][] {
  const lists = new Map<string, unknown[]>();
  for (const [key, value] of query) {
    const list = lists.get(key);
    if (list === undefined) lists.set(key, [value]);
    else list.push(value);
  }
  return [...lists];
}

function decoded(text: string): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    try {
      return decodeURIComponent(escapes);
    } catch {
      return escapes;
    }
  });
}

function cookiesOf({ headers }: Request): Map<string, string> {
  const pairs = (headers.get("cookie") ?? "").split(";").filter((pair) => pair.includes("="));
  return new Map(
    pairs.map((pair) => {
      const [name = "", ...value] = pair.split("=");
      return [
        name.trim(),
        value
          .join("=")
          .trim()
          .replace(/^"(.*)"$/, "$1"),
      ];
    }),
  );
}

function metaOf({ headers, method }: Request, url: URL): Record<string, string> {
  const given = Array.from(headers, ([name, value]) => {
    const key = name.toUpperCase().replaceAll("-", "_");
    return name.includes("_") ? [] : [[/^CONTENT_(?:TYPE|LENGTH)$/.test(key) ? key : `HTTP_${key}`, value]];
  });
  const own = { REQUEST_METHOD: method, PATH_INFO: decoded(url.pathname), QUERY_STRING: url.search.slice(1) };
  return { HTTP_HOST: url.host, ...Object.fromEntries(given.flat()), ...own };
}

type Reader = (url: URL, request: Request) => unknown;

const path: Reader = ({ pathname }) => decoded(pathname);
const fullPath: Reader = ({ pathname, search }) => pathname + search;

const OF_REQUEST = new Map<string, Reader>(
  Object.entries<Reader>({
    path,
    path_info: path,
    get_full_path: fullPath,
    get_full_path_info: fullPath,
    GET: (url) => url.searchParams,
    scheme: (url) => url.protocol.slice(0, -1),
    is_secure: (url) => url.protocol === "https:",
    get_host: (url) => url.host,
    get_port: (url) => url.port || (url.protocol === "https:" ? "443" : "80"),
    build_absolute_uri: (url) => url.origin + url.pathname + url.search,
    content_type: (_, { headers }) => headers.get("content-type")?.split(";")[0]?.trim().toLowerCase() ?? "",
    COOKIES: (_, request) => cookiesOf(request),
    META: (url, request) => metaOf(request, url),
  }),
);

/** An attribute of Django's `HttpRequest`, if `object` is a web `Request`. */
export function requestAttribute(object: object, name: string): unknown {
  const read = tagOf(object) === "Request" ? OF_REQUEST.get(name) : undefined;
  return read?.(new URL((object as Request).url), object as Request);
}
