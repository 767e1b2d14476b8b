import { formatExcerpt, formatLocation, locate, type Position, type SourceLocation } from "./location.js";

/** What went wrong, in a form that stays the same when the wording changes. */
export type ErrorCode =
  | "syntax"
  | "unknown-tag"
  | "unknown-filter"
  | "unknown-library"
  | "unknown-block"
  | "template-not-found"
  | "not-registered"
  | "already-registered"
  | "invalid-setting"
  | "invalid-component"
  | "invalid-form"
  | "invalid-input"
  | "invalid-value"
  | "type-mismatch"
  | "invalid-file"
  | "missing-variable"
  | "mistake"
  | "no-reverse-match"
  | "no-provider"
  | "slot"
  | "needs-async"
  | "outside-render"
  | "limit"
  | "render-failed";

/** The base of every error that djsx throws. */
export class TemplateError extends Error {
  override name = "TemplateError";
  readonly code: ErrorCode;
  /** The message without its place and chain. */
  readonly reason: string;
  /** Where in a template it happened. */
  location: SourceLocation | undefined;
  /** The components that were rendering, outermost first. */
  components: readonly string[] = [];

  constructor(code: ErrorCode, reason: string, options?: ErrorOptions) {
    super(reason, options);
    this.code = code;
    this.reason = reason;
  }
}

/** A template breaks a rule of the language. */
export class TemplateSyntaxError extends TemplateError {
  override name = "TemplateSyntaxError";
}

/** No loader has a template of the given name. */
export class TemplateDoesNotExist extends TemplateError {
  override name = "TemplateDoesNotExist";
}

/** No component is registered under the given name. */
export class NotRegistered extends TemplateError {
  override name = "NotRegistered";
}

/** Another component is registered under the given name. */
export class AlreadyRegistered extends TemplateError {
  override name = "AlreadyRegistered";
}

const LONGEST_CHAIN = 12;

function formatChain(names: readonly string[]): string {
  if (names.length <= LONGEST_CHAIN) return names.join(" > ");
  const half = LONGEST_CHAIN / 2;
  return [...names.slice(0, half), `(${names.length - LONGEST_CHAIN} more)`, ...names.slice(-half)].join(" > ");
}

function rewriteMessage(error: TemplateError): void {
  const { location, components, reason, message: before, stack = "" } = error;
  const lines = location ? [`${formatLocation(location)}: ${reason}`, formatExcerpt(location)] : [reason];
  if (components.length > 0) lines.push(`  in components: ${formatChain(components)}`);
  error.message = lines.join("\n");
  // Node prints the stack, which holds its own copy of the message.
  error.stack = `${error.name}: ${error.message}${stack.slice(stack.indexOf(before) + before.length)}`;
}

/** Adds a place and a chain. The innermost of each is the most exact, so the first given stays. */
export function annotate<E extends TemplateError>(error: E, position?: Position, components?: readonly string[]): E {
  const addsLocation = position !== undefined && error.location === undefined;
  const addsChain = components !== undefined && components.length > 0 && error.components.length === 0;
  if (addsLocation) error.location = locate(position);
  if (addsChain) error.components = components;
  if (addsLocation || addsChain) rewriteMessage(error);
  return error;
}
