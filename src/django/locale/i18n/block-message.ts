import type { TagParser, TagToken, Token } from "../../library/index.js";
import { strip } from "../../values/index.js";

/** One part of a `blocktranslate` body. */
export interface BlockMessage {
  /** As a catalogue holds it: `{{ name }}` is `%(name)s`, and `%` is `%%`. */
  readonly id: string;
  readonly variables: readonly Token[];
  readonly isEmpty: boolean;
}

function trimLines(text: string): string {
  return text.split("\n").map(strip).filter(Boolean).join(" ");
}

/** Reads text and variables up to the tag `end`, and consumes that tag. */
export function parseBlockMessage(
  opening: TagToken,
  end: string,
  trimmed: boolean,
  parser: Pick<TagParser, "nextToken" | "error">,
): BlockMessage {
  const variables: Token[] = [];
  let id = "";
  for (let token = parser.nextToken(); token !== undefined; token = parser.nextToken()) {
    if (token.kind === "text") {
      id += token.contents.replaceAll("%", "%%");
    } else if (token.kind === "variable") {
      id += `%(${token.contents})s`;
      variables.push(token);
    } else if (token.kind === "tag" && token.contents === end) {
      return { id: trimmed ? trimLines(id) : id, variables, isEmpty: id === "" };
    } else {
      const advice =
        token.contents === "plural" && end !== "plural"
          ? "One {% plural %} needs the option 'count name=value'."
          : `Only text and variables can stand inside '${opening.name}'.`;
      throw parser.error(`Expected {% ${end} %}, but found '${token.contents}'. ${advice}`, token);
    }
  }
  throw parser.error(`'${opening.name}' is not closed. Add {% ${end} %}.`, opening);
}
