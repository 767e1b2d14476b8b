import type { ComponentChildren } from "preact";
import type { AnswerOptions, Endpoint, RouteContext } from "../../jsx/index.js";
import { errors, isPreactNode, SafeString } from "../../tree/index.js";
import { RefusedBody, withBodyRead } from "./body.js";
import { isCrossSite, whyRefused } from "./cross-site.js";
import type { DispatchOptions, HttpSettings, ResponseOptions } from "./options.js";
import { isResponse, refusal, withoutBody } from "./responses.js";

/** The part of an engine that handlers render with. */
export interface Responder {
  renderResponse(node: ComponentChildren, options?: ResponseOptions): Promise<Response>;
  renderTemplateResponse(
    name: string | readonly string[],
    context?: object,
    options?: ResponseOptions,
  ): Promise<Response>;
}

/** The handlers that an endpoint can have. */
export const METHODS = ["get", "head", "post", "put", "patch", "delete", "options"] as const;

type Method = (typeof METHODS)[number];

const SAFE_METHODS: readonly Method[] = ["get", "head", "options"];
const DEFAULT_BODY_SIZE = 1024 * 1024;

function handlerOf(endpoint: Endpoint, method: Method): Endpoint[Method] {
  return endpoint[method] ?? (method === "head" ? endpoint.get : undefined);
}

function allowedMethods(endpoint: Endpoint): string {
  return METHODS.filter((method) => method === "options" || handlerOf(endpoint, method) !== undefined)
    .join(", ")
    .toUpperCase();
}

function isNode(value: unknown): boolean {
  if (typeof value !== "object") return value !== undefined;
  return value === null || Array.isArray(value) || value instanceof SafeString || isPreactNode(value);
}

function contextFor(engine: Responder, endpoint: Endpoint, request: Request, options: DispatchOptions): RouteContext {
  const { params = {}, locals = {}, ...shared } = options;
  const merged = (own: AnswerOptions | undefined): ResponseOptions => ({
    ...shared,
    locals,
    deps: endpoint.deps,
    stream: endpoint.stream,
    request,
    signal: request.signal,
    ...own,
  });
  return {
    params,
    locals: locals as RouteContext["locals"],
    render: (node, own) => engine.renderResponse(node, merged(own)),
    renderTemplate: (name, context, own) => engine.renderTemplateResponse(name, context, merged(own)),
  };
}

/** Takes requests through an engine's guards to an endpoint's handlers. */
export class Dispatcher {
  readonly #engine: Responder;
  readonly #settings: HttpSettings;

  constructor(engine: Responder, settings: HttpSettings) {
    this.#engine = engine;
    this.#settings = settings;
  }

  async dispatch(endpoint: Endpoint, request: Request, options: DispatchOptions): Promise<Response> {
    const response = await this.#answer(endpoint, request, options);
    return request.method === "HEAD" ? withoutBody(response) : response;
  }

  async #answer(endpoint: Endpoint, incoming: Request, options: DispatchOptions): Promise<Response> {
    const method = METHODS.find((each) => each === incoming.method.toLowerCase());
    const handler = method && handlerOf(endpoint, method);
    if (method === undefined || handler === undefined) {
      const allow = allowedMethods(endpoint);
      if (method === "options") return new Response(null, { status: 204, headers: { allow } });
      return refusal(405, `This URL answers only ${allow}.`, { allow });
    }
    const { trustedOrigins = [], maxBodySize = DEFAULT_BODY_SIZE } = this.#settings;
    if (!SAFE_METHODS.includes(method) && !endpoint.allowCrossSite && isCrossSite(incoming, trustedOrigins))
      return refusal(403, whyRefused(incoming));
    const limit = endpoint.maxBodySize ?? maxBodySize;
    const request = await withBodyRead(incoming, limit);
    if (request === undefined) return refusal(413, `The request's body is over the maxBodySize of ${limit} bytes.`);

    const context = contextFor(this.#engine, endpoint, request, options);
    try {
      const answer = await handler(request, context);
      if (isResponse(answer)) return answer;
      if (isNode(answer)) return await context.render(answer);
    } catch (error) {
      if (error instanceof RefusedBody) return error.getResponse();
      throw error;
    }
    throw errors.invalidValue(
      `The ${method} handler for ${new URL(request.url).pathname} must return a Response or a node. For data, return Response.json(data).`,
    );
  }
}
