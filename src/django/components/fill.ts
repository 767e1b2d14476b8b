import { errors, type Frame, fillOf, type Output, type Props, type Scope, suggest } from "../../tree/index.js";
import type { TagToken } from "../library/index.js";
import type { BodyFunction, TemplateRun } from "../runtime/index.js";
import type { InlineTag, Parser } from "../syntax/index.js";
import { isText, repr } from "../values/index.js";
import { parseNamedTag } from "./named-tag.js";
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
  _out: Output,
  run: TemplateRun,
): void {
  const { collector } = run;
  if (collector === undefined)
    throw errors.syntax("{% fill %} belongs in the body of a component's tag, and not inside another fill.");
  if (collector.fills.some((fill) => fill.name === name)) throw errors.slotFilledTwice(name, collector.component);
  const aliases = aliasesOf(options);
  if (options.body === undefined || options.body === null) {
    collector.fills.push(new TemplateFill(name, body, shape, aliases, collector, scope, frame, run));
  } else if (isEmpty) collector.fills.push(fillOf(name, options.body, frame.owner));
  else throw errors.syntax(`The fill '${name}' has both body= and content. Keep one.`);
}

export function fillTag(token: TagToken, parser: Parser): InlineTag {
  const tag = parseNamedTag(token, parser, []);
  const alias = tag.list.find(({ key }) => key === "fallback" || key === "default")?.value;
  const fallbackName = alias?.kind === "literal" ? String(alias.value) : undefined;
  return {
    values: tag.values,
    passesScope: true,
    fills: "fill",
    emit(code) {
      const { name, kwargs } = tag.emit(code);
      const shape = code.constant({ ...shapeOf(code, tag.nodes, tag.text), isLeftover: false });
      const body = code.function(tag.nodes, { fallbackName });
      code.line(`${code.call(addFill, shape, String(tag.nodes.length === 0), name, kwargs, body, code.here)};`);
    },
  };
}
