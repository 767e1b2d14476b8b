import type { Endpoint } from "../../jsx/index.js";
import { errors } from "../../tree/index.js";
import { checkOptions } from "../check-options.js";
import { assetEndpoint, type HashedFile } from "./asset-endpoint.js";
import { Dispatcher, type Responder } from "./dispatch.js";
import {
  DISPATCH_RULES,
  type DispatchOptions,
  ENDPOINT_RULES,
  HANDLE_RULES,
  type HandleOptionsSource,
  type HttpSettings,
  ROUTE_RULES,
  type Route,
} from "./options.js";
import { PathPattern } from "./path-pattern.js";

/** An extension, as far as routing goes. */
export interface RouteSource {
  readonly name: string;
  readonly routes?: readonly Route[];
  /** For a source with many routes: those that may match a path, in the order to try them. */
  routesFor?(pathname: string): readonly Route[];
}

/** The part of an engine that a router needs. */
interface Site extends Responder {
  readonly assets?: { find(pathname: string): HashedFile | undefined };
}

function checkRequest(request: Request): void {
  if (typeof request?.url === "string" && typeof request.headers?.get === "function") return;
  throw errors.invalidValue(
    "This takes a web Request. For a server's own request, use djsx/node, djsx/express, djsx/fastify or djsx/hono.",
  );
}

/** Finds what answers a request, among one engine's routes. */
export class Router {
  readonly #engine: Site;
  readonly #dispatcher: Dispatcher;
  readonly #sources: readonly RouteSource[];
  readonly #patterns = new WeakMap<Route, PathPattern>();

  constructor(engine: Site, settings: HttpSettings, sources: readonly RouteSource[]) {
    this.#engine = engine;
    this.#dispatcher = new Dispatcher(engine, settings);
    this.#sources = sources;
  }

  /** Throws for a faulty route now, not at the first request. */
  check(): void {
    for (const { name, routes = [] } of this.#sources) for (const route of routes) this.#patternOf(route, name);
  }

  async handle(request: Request, given: HandleOptionsSource = {}): Promise<Response | undefined> {
    checkRequest(request);
    const { pathname } = new URL(request.url);
    const asset = this.#engine.assets?.find(pathname);
    if (asset !== undefined) return this.#dispatcher.dispatch(assetEndpoint(asset), request, {});
    const found = this.#find(pathname);
    if (found === undefined) return undefined;
    const options = typeof given === "function" ? await given() : given;
    checkOptions(options, HANDLE_RULES, "a request's options");
    return this.#dispatcher.dispatch(found.route, request, { ...options, params: found.params });
  }

  /** Whether a view or an extension's route has this path. */
  hasRoute(pathname: string): boolean {
    return this.#find(pathname) !== undefined;
  }

  async dispatch(endpoint: Endpoint, request: Request, options: DispatchOptions = {}): Promise<Response> {
    checkOptions(endpoint, ENDPOINT_RULES, "an endpoint's options");
    checkRequest(request);
    checkOptions(options, DISPATCH_RULES, "a request's options");
    return this.#dispatcher.dispatch(endpoint, request, options);
  }

  #find(pathname: string): { route: Route; params: Record<string, string> } | undefined {
    for (const source of this.#sources) {
      for (const route of source.routesFor?.(pathname) ?? source.routes ?? []) {
        const params = this.#patternOf(route, source.name).match(pathname);
        if (params !== undefined) return { route, params };
      }
    }
    return undefined;
  }

  #patternOf(route: Route, extension: string): PathPattern {
    let pattern = this.#patterns.get(route);
    if (pattern === undefined) {
      checkOptions(route, ROUTE_RULES, `the options of a route of '${extension}'`);
      pattern = new PathPattern(route.path ?? "", `${extension}.routes.path`);
      this.#patterns.set(route, pattern);
    }
    return pattern;
  }
}
