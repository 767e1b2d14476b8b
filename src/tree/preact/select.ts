// In a browser, Preact gives a <select> its value once the options are there. This does the same to their HTML, so
// an option may come from any component, template, promise or cache.
import { decodeHTML, decodeHTMLAttribute } from "entities/decode";
import { type Attribute, HtmlScanner } from "../../deps/index.js";

interface Option {
  readonly attributes: readonly Attribute[];
  readonly endOfAttributes: number;
  text: string;
}

const ENDS_OPTION = new Set(["option", "optgroup", "hr"]);

function optionsIn(html: string): Option[] {
  const scanner = new HtmlScanner(html);
  const options: Option[] = [];
  let open: Option | undefined;
  let read = 0;
  while (scanner.next()) {
    if (open !== undefined) open.text += html.slice(read, scanner.start);
    if (ENDS_OPTION.has(scanner.name)) open = undefined;
    if (scanner.name === "option" && scanner.kind === "start") {
      open = { attributes: scanner.attributes(), endOfAttributes: scanner.endOfAttributes, text: "" };
      options.push(open);
    }
    // The code of a script is no part of an option's text.
    read = scanner.isOpaque ? html.length : scanner.end;
  }
  if (open !== undefined) open.text += html.slice(read);
  return options;
}

/** An option with no `value` has its text as that, with the white space collapsed. */
function optionValue(attribute: Attribute | undefined, text: string): string {
  if (attribute !== undefined) return decodeHTMLAttribute(attribute.value ?? "");
  return decodeHTML(text)
    .replace(/[\t\n\f\r ]+/g, " ")
    .replace(/^ | $/g, "");
}

/** The content of a `<select>`, in which the first option with this value is selected, or all that a list names. */
export function withSelection(html: string, value: unknown, isMultiple: boolean): string {
  const isList = isMultiple && Array.isArray(value);
  const wanted = new Set(isList ? value.map(String) : [String(value)]);
  let result = "";
  let copied = 0;
  for (const { attributes, endOfAttributes, text } of optionsIn(html)) {
    const attribute = attributes.find(({ name }) => name === "value");
    const selected = attributes.find(({ name }) => name === "selected");
    const isWanted = wanted.has(optionValue(attribute, text));
    if (isWanted && !isList) wanted.clear();
    if (isWanted === (selected !== undefined)) continue;
    // Before the value, where preact-render-to-string has it.
    const start = (selected ?? attribute)?.start ?? endOfAttributes;
    result += `${html.slice(copied, start).trimEnd()}${isWanted ? " selected" : ""}${isWanted && attribute ? " " : ""}`;
    copied = selected?.end ?? start;
  }
  return result + html.slice(copied);
}
