import type { Props } from "../component/index.js";
import type { Environment } from "../context/index.js";
import { escapeAsPreact } from "../output/index.js";
import { type AttributeSpelling, htmlAttributes, styleSpellingOf, svgAttributes } from "./spelling.js";

/** A signal's value, and any other value as it is. */
export function currentValue(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  return typeof (value as { peek?: unknown }).peek === "function" && "value" in value ? value.value : value;
}

/** Not a template string, which would prefer `toString` to `valueOf`. */
function textOf(value: unknown): string {
  // biome-ignore lint/style/useTemplate: see above
  return typeof value === "string" ? value : (value as string) + "";
}

function format({ bare, start, spellsBooleans }: AttributeSpelling, value: unknown): string {
  if (value === undefined || value === null || bare === "") return "";
  if (value === "" || (value === true && !spellsBooleans)) return bare;
  if (value === false && !spellsBooleans) return "";
  return `${start}${escapeAsPreact(textOf(value))}"`;
}

function formatStyle(style: Props): string {
  let css = "";
  for (const name in style) {
    const value = style[name];
    if (value === undefined || value === null || value === "") continue;
    const { start, unit } = styleSpellingOf(name);
    css += `${start}${typeof value === "number" ? value + unit : escapeAsPreact(textOf(value))};`;
  }
  return css === "" ? "" : ` style="${css}"`;
}

function formatValue(type: string, props: Props, value: unknown, { selectValue }: Environment): string {
  if (type === "textarea" || type === "select") return "";
  // biome-ignore lint/suspicious/noDoubleEquals: a value of 1 selects the option "1", as in Preact
  const isSelected = type === "option" && selectValue == value && !("selected" in props);
  return (isSelected ? " selected" : "") + format(htmlAttributes.of("value"), value);
}

/** One prop of an element, other than its content, as Preact writes it. */
export function formatProp(type: string, props: Props, name: string, given: unknown, environment: Environment): string {
  const value = currentValue(given);
  if (typeof value === "function" && name !== "class" && name !== "className") return "";
  switch (name) {
    case "className":
      if ("class" in props) return "";
      break;
    case "htmlFor":
      if ("for" in props) return "";
      break;
    case "style":
      if (typeof value === "object") return formatStyle(value as Props);
      break;
    case "value":
    case "defaultValue":
      return formatValue(type, props, value, environment);
  }
  return format((environment.isInSvg ? svgAttributes : htmlAttributes).of(name), value);
}

/** The value of the last of these props, or else `otherwise`. */
export function lastOf(props: Props, names: readonly string[], otherwise: unknown): unknown {
  let last = otherwise;
  for (const name in props) {
    if (names.includes(name) && typeof props[name] !== "function") last = currentValue(props[name]);
  }
  return last;
}
