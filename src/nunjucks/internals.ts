// The parts of Nunjucks 3 that custom tags and compiled templates use, and that its published types leave out.
import nunjucks from "nunjucks";
import type { Callback } from "../engine/index.js";

export type Variables = Record<string, unknown>;

export interface Token {
  readonly type: string;
  readonly value: string;
  readonly lineno: number;
  readonly colno: number;
}

export interface SyntaxNode {
  readonly typename: string;
  readonly lineno: number;
  readonly colno: number;
  readonly value?: unknown;
  readonly name?: SyntaxNode;
  findAll(type: NodeClass): SyntaxNode[];
}

type NodeClass = new (lineno: number, colno: number, ...fields: unknown[]) => SyntaxNode;
type NodeName = "Array" | "Block" | "Dict" | "FunCall" | "If" | "Literal" | "NodeList" | "Pair" | "Symbol";

export type Nodes = Record<NodeName, NodeClass> & {
  CallExtension: new (extension: string, method: string, args?: SyntaxNode) => SyntaxNode;
};

export interface Parser {
  readonly tokens: {
    readonly str: string;
    readonly index: number;
    readonly tags: Readonly<Record<"BLOCK_START" | "BLOCK_END", string>>;
    nextToken(): Token | null;
  };
  peekToken(): Token | null;
  nextToken(): Token | null;
  skip(type: string): boolean;
  skipValue(type: string, value: string): boolean;
  parseExpression(): SyntaxNode;
  parseUntilBlocks(...names: string[]): SyntaxNode;
  advanceAfterBlockEnd(name?: string): void;
  fail(message: string, lineno?: number, colno?: number): never;
}

/** The variables of loops, macros and `set`. */
export interface LocalFrame {
  readonly variables: Variables;
  readonly parent: LocalFrame | undefined;
}

export interface Runtime {
  readonly Frame: new () => LocalFrame;
  suppressValue(value: unknown, autoescape: boolean): unknown;
  contextOrFrameLookup(context: Context, frame: LocalFrame, name: string): unknown;
  /** With `installJinjaCompat`, a slice comes as three keys. */
  memberLookup(object: unknown, ...keys: unknown[]): unknown;
  callWrap(callee: unknown, name: string, context: Context, args: unknown[]): unknown;
  fromIterator(items: unknown): unknown;
}

export type RenderFunction = (
  env: Environment,
  context: Context,
  frame: LocalFrame,
  runtime: Runtime,
  callback: Callback<string>,
) => void;

export interface Context {
  readonly env: Environment;
  readonly ctx: Variables;
  readonly blocks: Readonly<Record<string, readonly RenderFunction[]>>;
}

export interface Template {
  readonly env: Environment;
  readonly path: string | undefined;
  /** Missing in a precompiled template. */
  readonly tmplStr: string | undefined;
  readonly rootRenderFunc: RenderFunction;
  compile(): void;
  /** With a `frame`, it calls back at once unless it has to wait. */
  render(variables: unknown, ...rest: [frame: LocalFrame, callback: Callback<string>]): unknown;
  getExported(variables: unknown, ...rest: unknown[]): unknown;
}

export interface Environment {
  readonly opts: object;
  getTemplate(name: unknown, ...rest: unknown[]): unknown;
  getFilter(name: string): (...args: unknown[]) => unknown;
  getExtension(name: string): object;
}

export const {
  runtime,
  Template: TemplateClass,
  nodes,
} = nunjucks as unknown as {
  runtime: Runtime;
  nodes: Nodes;
  Template: { new (source: string, env: Environment, path?: string): Template; readonly prototype: Template };
};

export const TheirSafeString = nunjucks.runtime.SafeString;

/** The name that our tags have among an environment's extensions. */
export const EXTENSION_NAME = "djsx";
