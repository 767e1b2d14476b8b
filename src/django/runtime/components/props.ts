import { type Props, SafeString } from "../../../tree/index.js";
import { WholeFloat } from "../../values/index.js";
import { TextWithValues } from "../arguments.js";

const ENTITIES: Readonly<Record<string, string>> = { amp: "&", lt: "<", gt: ">", quot: '"', "#x27": "'" };
const MARKUP = /<|&(?!(?:amp|lt|gt|quot|#x27);)[#\w]+;/;

/**
 * A template's value as JavaScript code expects it. A safe string with no markup, such as a
 * translation, becomes the plain text that it shows.
 */
export function toPlain(value: unknown): unknown {
  if (value instanceof WholeFloat) return value.value;
  if (!(value instanceof SafeString) || MARKUP.test(value.html)) return value;
  if (!value.html.includes("&")) return value.html;
  // HTML from elsewhere may be trusted again by the component, so an escaped tag in it stays escaped.
  if (!(value instanceof TextWithValues) && value.html.includes("&lt;")) return value;
  return value.html.replace(/&(amp|lt|gt|quot|#x27);/g, (_, name: string) => ENTITIES[name] as string);
}

/** Whether `makePlain` or `makePlainWhereSame` could change a value. */
export function mayChange(value: unknown): boolean {
  return typeof value === "object" ? value instanceof SafeString || value instanceof WholeFloat : value === undefined;
}

/** Makes the props plain, and gives the template's own form of each one that this changed. */
export function makePlain(props: Props): [string, unknown][] | undefined {
  let originals: [string, unknown][] | undefined;
  for (const key in props) {
    const value = props[key];
    if (value !== undefined && typeof value !== "object") continue;
    const plain = toPlain(value);
    if (value !== undefined && plain === value) continue;
    props[key] = plain;
    originals ??= [];
    originals.push([key, value ?? ""]);
  }
  return originals;
}

/** For data that reaches both code and templates as it is: plain only where that prints the same. */
export function makePlainWhereSame(data: Props): Props {
  for (const key in data) {
    const value = data[key];
    if (value instanceof WholeFloat || (value instanceof SafeString && !/[&<>"']/.test(value.html)))
      data[key] = toPlain(value);
  }
  return data;
}
