import type { TagFamily, TagToken } from "../../library/index.js";
import type { BuiltInTag, Parser } from "../../parse/index.js";
import type { ComponentSource } from "../../runtime/components/index.js";

/** The tag's own text for its last words, so that comments and positions in it survive. */
function textOfWords({ contents, name, args }: TagToken, words: readonly string[]): string {
  const skipped = args.length - words.length;
  if (skipped < 0 || words.some((word, index) => word !== args[skipped + index])) return words.join(" ");
  return contents.slice(
    args.slice(0, skipped).reduce((end, word) => contents.indexOf(word, end) + word.length, name.length),
  );
}

function parseComponent(registry: ComponentSource, token: TagToken, parser: Parser): BuiltInTag {
  const { name, words } = registry.tagFormatter.parse([token.name, ...token.args]);
  const { list, flags, isSelfClosing } = parser.arguments(["only"], textOfWords(token, words));
  const { nodes: body = [], text = "" } = isSelfClosing ? {} : parser.body(registry.tagFormatter.endTag(name));
  const isOnly = flags.has("only");
  return { type: "call", name, chooser: undefined, registry, cotton: undefined, args: list, isOnly, body, text };
}

/** The tags that call a registry's components. */
export function componentTags(registry: ComponentSource): TagFamily {
  const formatter = registry.tagFormatter;
  const sharedTag = formatter.startTag("a") === formatter.startTag("b") ? formatter.startTag("a") : undefined;
  const names = (): string[] =>
    sharedTag === undefined ? registry.names().map((name) => formatter.startTag(name)) : [sharedTag];
  return {
    names,
    owns: (tagName) => names().includes(tagName),
    knows: (token) => token.args.length > 0 && registry.has(formatter.parse([token.name, ...token.args]).name),
    parse: (token, parser) => parseComponent(registry, token, parser),
  };
}
