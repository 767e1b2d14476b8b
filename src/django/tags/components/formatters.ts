import { errors } from "../../../tree/index.js";
import { isQuote, unquote } from "../../parse/index.js";

/** Decides how a component's tag is written. */
export interface TagFormatter {
  /** The name of the tag that opens the component `name`. */
  startTag(name: string): string;
  /** The name of the tag that closes it. */
  endTag(name: string): string;
  /** Takes the words of an opening tag, its name first, and gives the component's name and its arguments. */
  parse(words: readonly string[]): { readonly name: string; readonly words: readonly string[] };
}

export const FORMATTERS: Readonly<Record<"component" | "shorthand", TagFormatter>> = {
  component: {
    startTag: () => "component",
    endTag: () => "endcomponent",
    parse([, name = "", ...words]) {
      if (name.length > 2 && isQuote(name[0]) && name.endsWith(name[0] as string))
        return { name: unquote(name), words };
      throw errors.syntax(
        'A component\'s name comes first, in quotes: {% component "card" %}. For a name in a variable, use {% component "dynamic" is=name %}.',
      );
    },
  },
  shorthand: {
    startTag: (name) => name,
    endTag: (name) => `end${name}`,
    parse: ([name = "", ...words]) => ({ name, words }),
  },
};
