import type { ComponentChildren } from "preact";
import type { DepsChoice } from "../deps/index.js";
import type { ContextArguments, DeclaredLocals, MaybePromise, TemplateName } from "../tree/index.js";

/** How a handler's render is sent. What is left out follows the route and the request. */
export interface AnswerOptions {
  /** Default: 200. */
  readonly status?: number;
  readonly headers?: ResponseInit["headers"];
  readonly deps?: DepsChoice;
  readonly stream?: boolean;
  readonly nonce?: string;
  readonly language?: string;
  readonly timeZone?: string;
}

/** What a route's handler gets beside the request. Its renders have that request and its signal. */
export interface RouteContext {
  /** The parameters of the path, decoded. */
  readonly params: Readonly<Record<string, string>>;
  /** What the server knows of this request, such as the signed-in user. */
  readonly locals: DeclaredLocals;
  readonly render: (node: ComponentChildren, options?: AnswerOptions) => Promise<Response>;
  readonly renderTemplate: <Name extends TemplateName>(
    name: Name,
    ...rest: ContextArguments<Name, AnswerOptions>
  ) => Promise<Response>;
}

/** What a view's handler gets beside the request. */
export interface ViewContext<Props = Record<string, unknown>> extends RouteContext {
  /** Renders the view's own component. */
  readonly renderSelf: (props?: Partial<Props>, options?: AnswerOptions) => Promise<Response>;
}

/** Answers one HTTP method, with a `Response` or with a node to render. */
export type RouteHandler<Context = RouteContext> = (
  request: Request,
  context: Context,
) => MaybePromise<Response | ComponentChildren>;

/** A handler for each HTTP method, and the rules for the requests that reach them. */
export interface Endpoint<Context = RouteContext> {
  readonly get?: RouteHandler<Context>;
  /** Default: the answer of `get`, without its body. */
  readonly head?: RouteHandler<Context>;
  readonly post?: RouteHandler<Context>;
  readonly put?: RouteHandler<Context>;
  readonly patch?: RouteHandler<Context>;
  readonly delete?: RouteHandler<Context>;
  /** Default: 204 with `Allow`. */
  readonly options?: RouteHandler<Context>;
  /** The strategy of the handlers' renders. Default: `"document"`. */
  readonly deps?: DepsChoice;
  /** Streams the handlers' renders. */
  readonly stream?: boolean;
  /** In bytes. Default: the engine's `maxBodySize`. */
  readonly maxBodySize?: number;
  /** Lets any site's pages send POST, PUT, PATCH and DELETE. */
  readonly allowCrossSite?: boolean;
}

/** How a component answers HTTP requests. */
export interface ViewOptions<Props = Record<string, unknown>> extends Endpoint<ViewContext<Props>> {
  /** Gives the view a URL, once the component is registered. It is not inherited through `extends`. */
  readonly public?: boolean;
  /** That URL's path, such as `"/contacts/<int:id>/"`. Default: `/components/NAME/`. */
  readonly path?: string;
}
