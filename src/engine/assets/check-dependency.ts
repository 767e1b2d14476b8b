import { isObject } from "../check-options.js";

const ATTRIBUTE_NAME = /^[a-z_][\w:.-]*$/i;

/** What is wrong with a tag's attributes, if anything is. */
export function problemWithAttributes(attributes: Readonly<Record<string, unknown>>): string | undefined {
  for (const [name, value] of Object.entries(attributes)) {
    if (!ATTRIBUTE_NAME.test(name)) return `the attribute '${name}', which is not a valid name`;
    if (!["string", "boolean", "undefined"].includes(typeof value))
      return `the attribute '${name}', whose value must be a string, true or false`;
  }
  return undefined;
}

export function problemWithDependency(value: unknown): string | undefined {
  const { tag, attributes, content = "" } = isObject(value) ? value : ({} as Record<string, unknown>);
  if (!["script", "link", "style"].includes(tag as string) || !isObject(attributes) || typeof content !== "string")
    return `an entry that is not like { tag: "script", attributes: { src: "/a.js" } } or { tag: "style", attributes: {}, content: "…" }`;
  return problemWithAttributes(attributes);
}
