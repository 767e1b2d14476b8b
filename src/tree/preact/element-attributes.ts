import { environmentOfText, LazyText, resolveText, withTextsResolved } from "../app/index.js";
import type { Props } from "../component/index.js";
import type { Frame } from "../context/index.js";
import { escapeAsPreact, isOneDeclaration, isVariableName } from "../output/index.js";
import { type AttributeSpelling, htmlAttributes, styleSpellingOf, svgAttributes } from "./spelling.js";

/** A signal's value, and any other value as it is. */
export function currentValue(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  return typeof (value as { peek?: unknown }).peek === "function" && "value" in value ? value.value : value;
}

/** Not a template string, which would prefer `toString` to `valueOf`. But the `valueOf` of Temporal's classes throws. */
function textOf(value: unknown): string {
  if (typeof value === "object" && Object.prototype.toString.call(value).startsWith("[object Temporal."))
    return `${value}`;
  // biome-ignore lint/style/useTemplate: see above
  return typeof value === "string" ? value : (value as string) + "";
}

function format({ bare, start, spellsBooleans }: AttributeSpelling, value: unknown): string {
  if (value === undefined || value === null || bare === "") return "";
  if (value === "" || (value === true && !spellsBooleans)) return bare;
  if (value === false && !spellsBooleans) return "";
  return `${start}${escapeAsPreact(textOf(value))}"`;
}

/** A browser ignores a name or value that is more than one, so a user's text cannot set other properties. */
function formatStyle(style: Props, frame: Frame): string {
  let css: string | undefined;
  for (const name in style) {
    const value = style[name];
    if (value === undefined || value === null || value === "") continue;
    const text = textOf(resolveText(value, frame.environment));
    css ??= "";
    if (isVariableName(name) && isOneDeclaration(`${name}:${text}`)) {
      const { start, unit } = styleSpellingOf(name);
      css += `${start}${typeof value === "number" ? text + unit : escapeAsPreact(text)};`;
    } else
      frame.environment.unit.reportMistake?.(
        `The style '${name}' cannot be ${JSON.stringify(text)}, and is left out. Give one value, with its quotes, brackets and comments closed.`,
        frame,
      );
  }
  return css === undefined ? "" : ` style="${css}"`;
}

/** htmx takes these only with the text "true", which Preact sets in a browser. */
const NEEDS_TRUE = /^hx-(?:boost|push-url|replace-url|swap-oob|validate)(?::inherited)?$/;

function formatValue(type: string, props: Props, value: unknown): string {
  if (type === "textarea" || type === "select") return "";
  const isChoice = type === "option" || props.type === "radio" || props.type === "checkbox";
  return format(htmlAttributes.of("value"), isChoice && typeof value === "boolean" ? `${value}` : value);
}

/** One prop of an element, other than its content, as Preact writes it. */
export function formatProp(type: string, props: Props, name: string, value: unknown, frame: Frame): string {
  const isText = typeof value === "string" ? value !== "" : typeof value === "number";
  const spelling = (frame.environment.isInSvg ? svgAttributes : htmlAttributes).of(name);
  if (!isText || spelling.isSpecial || (name === "value" && (type === "textarea" || type === "select")))
    return formatUncommon(type, props, name, value, spelling, frame);
  return `${spelling.start}${typeof value === "string" ? escapeAsPreact(value) : value}"`;
}

function formatUncommon(
  type: string,
  props: Props,
  name: string,
  given: unknown,
  spelling: AttributeSpelling,
  frame: Frame,
): string {
  const value =
    typeof given === "object"
      ? currentValue(given instanceof LazyText ? resolveText(given, environmentOfText(frame)) : given)
      : given;
  if (typeof value === "function" && name !== "class" && name !== "className") return "";
  switch (name) {
    case "className":
      if ("class" in props) return "";
      break;
    case "htmlFor":
      if ("for" in props) return "";
      break;
    case "style":
      if (typeof value === "object") return formatStyle(value as Props, frame);
      break;
    case "value":
    case "defaultValue":
      return formatValue(type, props, value);
  }
  if (value === true && NEEDS_TRUE.test(name)) return format(spelling, "true");
  return format(spelling, Array.isArray(value) ? withTextsResolved(value, frame.environment) : value);
}
