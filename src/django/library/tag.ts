import type {
  Environment,
  Frame,
  Lifetime,
  MaybePromise,
  Recording,
  SafeString,
  TemplateError,
} from "../../tree/index.js";

/** One piece of a template: plain text, `{{ variable }}`, `{% tag %}` or `{# comment #}`. */
export interface Token {
  readonly kind: "text" | "variable" | "tag" | "comment";
  /** The text itself, or what stands between the braces, trimmed. */
  readonly contents: string;
  /** Where `contents` starts in the template. */
  readonly offset: number;
}

/** A `{% tag %}`. */
export interface TagToken extends Token {
  readonly name: string;
  /** The words after the name. A quoted string is one word, and keeps its quotes. */
  readonly args: readonly string[];
}

/** A parsed value such as `user.name|upper`. `TagContext.resolve` evaluates it. */
export interface Expression {
  /** As it was written. */
  readonly text: string;
}

/** The parsed content of a block tag. `TagContext.render` and `capture` run it. */
export interface Body {
  /** The tag that ended it. */
  readonly end: TagToken;
  /** As it was written. */
  readonly text: string;
}

/** Reads the template from just after the tag being parsed. */
export interface TagParser {
  /** The template's name, or `undefined` for one given as a string. */
  readonly templateName: string | undefined;
  /** Shared by all tags of this template while it is parsed. */
  readonly state: Map<unknown, unknown>;
  /**
   * Parses a value with its filters. `missing` says what a missing variable gives: `"invalid"`
   * (default) is the `stringIfInvalid` setting, or an error in strict mode; `"none"` is `null`.
   */
  expression(text: string, options?: { readonly missing?: "invalid" | "none" }): Expression;
  /** Parses up to the first tag with one of these names, and consumes that tag. */
  body(...endNames: string[]): Body;
  /** Consumes the next token without parsing it. `undefined` at the end of the template. */
  nextToken(): Token | undefined;
  /** A `TemplateSyntaxError` that points at the tag, or at another token. */
  error(reason: string, at?: Token): TemplateError;
}

/** What changes for a body or an expression. */
export interface BodyOptions {
  /** Variables that only it sees. */
  readonly variables?: Readonly<Record<string, unknown>>;
  readonly environment?: Partial<Environment>;
}

/** What a tag can do while it renders. */
export interface TagContext {
  readonly environment: Environment;
  /** The `request` option of the render. */
  readonly request: Request | undefined;
  /** The `nonce` option of the render. */
  readonly nonce: string | undefined;
  /** Lasts for one render of the template, as the position of a `{% cycle %}` does. Store immutable values. */
  readonly state: Map<unknown, unknown>;
  /** Like `state`, but new each time the innermost `{% for %}` starts. */
  readonly loopState: Map<unknown, unknown>;
  /** Whether this render can wait for a promise. */
  readonly isAsync: boolean;
  /** How many parts of the page around this one are being recorded. */
  readonly recordingDepth: number;
  /** A variable, or `undefined`. */
  get(name: string): unknown;
  /** All variables in scope. */
  variables(): Record<string, unknown>;
  /** Sets a variable for the rest of the enclosing block. The node must declare `setsVariables`. */
  set(name: string, value: unknown): void;
  /** Like `set`, but changes the variable where it was defined, if it was. */
  update(name: string, value: unknown): void;
  /**
   * A quoted literal resolves to a `SafeString`, as in Django. A promise is awaited: `render` is then stopped, and
   * called again. So resolve first, before any work that must happen only once.
   */
  resolve(expression: Expression, options?: BodyOptions): unknown;
  /** @internal As `resolve` for each. The promises that they meet are awaited together. */
  resolveAll(expressions: readonly Expression[], optionsAt?: (index: number) => BodyOptions): readonly unknown[];
  /** @internal For a tag that renders its body after a wait: it sees the context as it is now. */
  pinVariables(): void;
  /** @internal */
  readonly frame: Frame;
  /** @internal */
  readonly lifetime: Lifetime;
  /** @internal Only where swallowed mistakes are told of. */
  readonly reportMistake: ((reason: string) => void) | undefined;
  /** The text that `{{ value }}` would print. */
  format(value: unknown): string;
  /** Prints a value as `{{ value }}` would: escaped unless it is safe, and a TSX node in place. */
  write(value: unknown): void;
  /** Prints a body. */
  render(body: Body, options?: BodyOptions): void;
  /** Renders a body to HTML. In an async render the result can be a promise. */
  capture(body: Body, options?: BodyOptions): MaybePromise<SafeString>;
  /** Like `capture`, but keeps the JS and CSS too, so that `replay` can show the body in a later render. */
  record(body: Body): MaybePromise<Recording>;
  /** @internal `onRead` hears of each value of the request that the body reads, such as `locals.user`. */
  record(body: Body, onRead: (path: string) => void): MaybePromise<Recording>;
  /** Prints another template, which sees only these variables. */
  include(name: string | readonly string[], variables: Readonly<Record<string, unknown>>): void;
}

/** A parsed tag. */
export interface TagNode {
  /** Declares that `render` may call `set`. What follows the tag then waits for an async `render`. */
  readonly setsVariables?: boolean;
  /** @internal It shows its one body once, and changes nothing that a fill in that body would see. */
  readonly isTransparent?: boolean;
  /** @internal For a kit's tag in the app: what goes before the names of the templates that it includes. */
  readonly namePrefix?: string;
  /** @internal Variables that it binds for its own expressions, each of which sees those before it. */
  readonly bindings?: readonly (readonly [name: string, value: Expression])[];
  /** A result other than `undefined` is passed to `write`. May be async. */
  render(context: TagContext): unknown;
}

/** Parses one use of a tag, once for each compile of the template. */
export type TagFunction = (token: TagToken, parser: TagParser) => TagNode;
