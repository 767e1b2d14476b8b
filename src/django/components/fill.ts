import { errors, type Frame, fillOf, type Output, type Props, type Scope, suggest } from "../../tree/index.js";
import type { Emitter } from "../compile/index.js";
import type { TagToken } from "../library/index.js";
import { type BodyFunction, type TemplateRun, UNKNOWN_PART, writeAfter } from "../runtime/index.js";
import type { Argument, InlineTag, Parser } from "../syntax/index.js";
import { isText, repr } from "../values/index.js";
import { literalText, parseNamedTag } from "./named-tag.js";
import { type Aliases, type FillShape, shapeOf, TemplateFill } from "./template-fill.js";

const OPTIONS = ["data", "fallback", "default", "body"];
const IDENTIFIER = /^[\p{L}_][\p{L}\p{N}_]*$/u;

function aliasOf(option: string, value: unknown): string | undefined {
  if (value === undefined || value === null) return undefined;
  if (isText(value) && IDENTIFIER.test(value.toString())) return value.toString();
  throw errors.syntax(
    `A fill's ${option}= takes a variable's name in quotes, as in ${option}="${option}", not ${repr(value)}.`,
  );
}

function aliasesOf(options: Props): Aliases {
  for (const key in options) {
    if (!OPTIONS.includes(key)) throw errors.syntax(`{% fill %} has no option '${key}'.${suggest(key, OPTIONS)}`);
  }
  const data = aliasOf("data", options.data);
  const fallback = aliasOf("fallback", options.fallback ?? options.default);
  if (data !== undefined && data === fallback)
    throw errors.syntax(`A fill's data and fallback are both named '${data}'. Rename one.`);
  return { data, fallback };
}

function addFill(
  shape: FillShape,
  isEmpty: boolean,
  name: string,
  options: Props,
  body: BodyFunction,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  const { collector } = run;
  if (collector === undefined)
    throw errors.syntax("{% fill %} belongs in the body of a component's tag, and not inside another fill.");
  const earlier = run.earlierTags;
  if (earlier !== undefined) {
    // Fills keep the order in which they are written.
    writeAfter(earlier, "A fill", UNKNOWN_PART, { scope, frame, out, run }, (_, at) =>
      addFill(shape, isEmpty, name, options, body, at.scope, frame, at.out, at.run),
    );
    return;
  }
  if (collector.fills.some((fill) => fill.name === name)) throw errors.slotFilledTwice(name, collector.component);
  const aliases = aliasesOf(options);
  if (options.body === undefined || options.body === null) {
    const plan = { name, body, shape, aliases, call: collector };
    collector.fills.push(new TemplateFill(plan, collector.scope, scope.snapshot(), frame, run.forked()));
  } else if (isEmpty) collector.fills.push(fillOf(name, options.body, frame.owner));
  else throw errors.syntax(`The fill '${name}' has both body= and content. Keep one.`);
}

/** A fill whose name and options are all literals. */
export interface FixedFill {
  readonly name: string;
  readonly aliases: Aliases;
  readonly shape: FillShape;
  /** The JavaScript name of its body. */
  readonly body: string;
}

export interface FillTag extends InlineTag {
  /** `undefined` unless all about the fill is known, and right, before it runs. */
  fix(code: Emitter): FixedFill | undefined;
}

function literalAliases(options: readonly Argument[]): Aliases | undefined {
  const texts = options.map(({ key, value }) => [key, literalText(value)] as const);
  const isLiteral = texts.every(
    ([key, text]) => key !== "body" && OPTIONS.includes(key as string) && IDENTIFIER.test(text ?? ""),
  );
  return isLiteral && new Set(texts.map(([, text]) => text)).size === texts.length
    ? aliasesOf(Object.fromEntries(texts))
    : undefined;
}

export function fillTag(token: TagToken, parser: Parser): FillTag {
  const tag = parseNamedTag(token, parser, []);
  const alias = tag.list.find(({ key }) => key === "fallback" || key === "default")?.value;
  const fallbackName = alias && literalText(alias);
  const compile = (code: Emitter): Pick<FixedFill, "shape" | "body"> => ({
    shape: { ...shapeOf(code, tag.nodes, tag.text), isLeftover: false },
    body: code.function(tag.nodes, { fallbackName }),
  });
  return {
    values: tag.values,
    passesScope: true,
    fills: "fill",
    fix(code) {
      const aliases = tag.fixed && literalAliases(tag.fixed.others);
      return tag.fixed && aliases && { name: tag.fixed.name, aliases, ...compile(code) };
    },
    emit: (outer) =>
      tag.emit(outer, (code, { name, kwargs }) => {
        const { shape, body } = compile(code);
        code.line(
          `${code.call(addFill, code.constant(shape), String(tag.nodes.length === 0), name, kwargs, body, code.here)};`,
        );
      }),
  };
}
