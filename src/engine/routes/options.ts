import { DEPS_CHOICES } from "../../deps/index.js";
import type { Endpoint } from "../../jsx/index.js";
import type { MaybePromise } from "../../tree/index.js";
import { COUNT, FLAG, FUNCTION, isObject, listOf, OBJECT, oneOf, type Rules, TEXT } from "../check-options.js";
import type { RenderOptions } from "../settings/index.js";

/** A URL that an extension answers through `engine.handle`. */
export interface Route extends Endpoint {
  /** From the site's root, with parameters as in the `urls` setting: `"/previews/<slug:name>/"`. */
  readonly path: string;
}

/** The key of the `Content-Type` that an app has set on its server's response. */
export const APP_TYPE: unique symbol = Symbol("APP_TYPE");

/** What a render to a `Response` can be given. */
export interface ResponseOptions extends RenderOptions {
  /** @internal */
  readonly [APP_TYPE]?: string;
  /** Default: 200. */
  readonly status?: number;
  /** `Content-Type` is HTML in UTF-8 unless it is given here. */
  readonly headers?: ResponseInit["headers"];
  /** Sends each part of the page as soon as it is ready. */
  readonly stream?: boolean;
}

/** What a server knows of one request. */
export interface HandleOptions extends Pick<RenderOptions, "nonce" | "language" | "timeZone" | "locals"> {
  /** @internal */
  readonly [APP_TYPE]?: string;
}

/** As a function, the options are worked out only for a request that reaches a view or a route. */
export type HandleOptionsSource = HandleOptions | (() => MaybePromise<HandleOptions>);

/** `HandleOptions` for a request that the server has routed itself. */
export interface DispatchOptions extends HandleOptions {
  /** For the handler's `params`. */
  readonly params?: Readonly<Record<string, string>>;
}

export interface HttpSettings {
  /** The most bytes that a view or route takes in a request's body. Default: 1,048,576. */
  readonly maxBodySize?: number;
  /** Other origins whose pages may send POST, PUT, PATCH and DELETE, such as `"https://admin.example.com"`. */
  readonly trustedOrigins?: readonly string[];
}

export const HTTP_RULES: Rules<HttpSettings> = {
  maxBodySize: COUNT,
  trustedOrigins: listOf([
    (value) => typeof value === "string" && URL.canParse(value) && new URL(value).origin === value,
    'an origin with no path, such as "https://example.com"',
  ]),
};

export const ENDPOINT_RULES: Rules<Endpoint> = {
  get: FUNCTION,
  head: FUNCTION,
  post: FUNCTION,
  put: FUNCTION,
  patch: FUNCTION,
  delete: FUNCTION,
  options: FUNCTION,
  deps: oneOf(DEPS_CHOICES),
  stream: FLAG,
  maxBodySize: COUNT,
  allowCrossSite: FLAG,
};

export const ROUTE_RULES: Rules<Route> = { ...ENDPOINT_RULES, path: TEXT };

export const HANDLE_RULES: Rules<HandleOptions> = { nonce: TEXT, language: TEXT, timeZone: TEXT, locals: OBJECT };

export const DISPATCH_RULES: Rules<DispatchOptions> = { ...HANDLE_RULES, params: OBJECT };

export const RESPONSE_RULES: Rules<Omit<ResponseOptions, keyof RenderOptions>> = {
  status: [
    (value) => Number.isInteger(value) && (value as number) >= 200 && (value as number) <= 599,
    "an HTTP status from 200 to 599",
  ],
  headers: [(value) => isObject(value) || Array.isArray(value), "an object, a list of pairs or a Headers"],
  stream: FLAG,
};
