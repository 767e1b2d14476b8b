// Django's ErrorList and ErrorDict: an array and an object that also print themselves.
import type { VNode } from "preact";
import type { Environment, LazyText } from "../tree/index.js";
import { withHidden } from "./hidden.js";
import { attributes, html, printThrough } from "./markup.js";
import { ComposedText, type FormError, textIn } from "./messages.js";
import type { FormText } from "./types.js";

interface Formats<Data> {
  readonly as_ul: VNode;
  readonly as_text: LazyText;
  readonly as_json: LazyText;
  readonly as_data: Data;
}

export type ErrorList<Text = FormText> = readonly Text[] &
  Formats<readonly FormError[]> & { readonly error_class: string };

export type ErrorDict<Text = FormText> = Readonly<Record<string, ErrorList<Text>>> &
  Formats<Record<string, readonly FormError[]>>;

/** `id` is `undefined` for the errors of the whole form. */
export function errorMarkup(messages: readonly FormText[], id: string | undefined): VNode {
  const own = attributes({ class: id === undefined ? "errorlist nonfield" : "errorlist", id });
  return html`${messages.length > 0 && html`<ul${own}>${messages.map((each) => html`<li>${each}</li>`)}</ul>`}`;
}

/** `convert` makes its items. What it prints is translated where it is printed, whatever they are. */
export function errorList<Text>(
  errors: readonly FormError[],
  id: string | undefined,
  convert: (message: FormText) => Text,
): ErrorList<Text> {
  const messages = errors.map(({ message }) => message);
  const as_ul = errorMarkup(messages, id);
  const jsonOf = ({ message, code }: FormError, environment?: Environment): string =>
    `{"message": ${JSON.stringify(textIn(message, environment))}, "code": "${code}"}`;
  return withHidden(
    printThrough(messages.map(convert), () => as_ul),
    {
      as_ul,
      as_data: errors,
      error_class: id === undefined ? "errorlist nonfield" : "errorlist",
      get as_text() {
        return new ComposedText((environment) => messages.map((each) => `* ${textIn(each, environment)}`).join("\n"));
      },
      get as_json() {
        return new ComposedText((environment) => `[${errors.map((each) => jsonOf(each, environment)).join(", ")}]`);
      },
    },
  );
}

export function errorDict<Text>(lists: readonly (readonly [string, ErrorList<Text>])[]): ErrorDict<Text> {
  const items = lists.map(([name, list]) => html`<li>${name}${list.as_ul}</li>`);
  const as_ul = html`${items.length > 0 && html`<ul class="errorlist">${items}</ul>`}`;
  return withHidden(
    printThrough(Object.fromEntries(lists), () => as_ul),
    {
      as_ul,
      as_data: Object.fromEntries(lists.map(([name, list]) => [name, list.as_data])),
      get as_text() {
        return new ComposedText((environment) =>
          lists
            .map(([name, list]) => `* ${name}\n${textIn(list.as_text, environment).replace(/^/gm, "  ")}`)
            .join("\n"),
        );
      },
      get as_json() {
        return new ComposedText((environment) => {
          const entries = lists.map(([name, list]) => `${JSON.stringify(name)}: ${textIn(list.as_json, environment)}`);
          return `{${entries.join(", ")}}`;
        });
      },
    },
  );
}
