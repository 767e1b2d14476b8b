import { checkAttributeName, errors, escapeHtml, SafeString } from "../../../tree/index.js";
import { AttributeText } from "../../runtime/cotton/index.js";
import { conditionalEscape, dictEntries, dictGet, isDict, repr, toText } from "../../values/index.js";

/** `attrs|merge:"class:btn,role:button"`: each value goes before the one that is there. */
export function merge(attributes: unknown, given: unknown): SafeString {
  if (!isDict(attributes))
    throw errors.invalidValue(`The filter 'merge' takes a dict such as attrs, not ${repr(attributes)}.`);
  const merged = new Map<string, string>();
  for (const [name, value] of dictEntries(attributes)) merged.set(toText(name), conditionalEscape(value));
  for (const pair of toText(given).split(",")) {
    const colon = pair.indexOf(":");
    if (colon === -1)
      throw errors.invalidValue(`The filter 'merge' takes pairs, as in "class:btn,role:button", not ${repr(pair)}.`);
    const [name, html] = [pair.slice(0, colon).trim(), escapeHtml(pair.slice(colon + 1))];
    merged.set(name, merged.has(name) ? `${html} ${merged.get(name)}` : html);
  }
  for (const name of merged.keys()) checkAttributeName(name);
  return new AttributeText(new Map([...merged].map(([name, html]) => [name, new SafeString(html)])));
}

export function getItem(dict: unknown, key: unknown): unknown {
  if (!isDict(dict)) throw errors.invalidValue(`The filter 'get_item' takes a dict, not ${repr(dict)}.`);
  return dictGet(dict, key) ?? null;
}
