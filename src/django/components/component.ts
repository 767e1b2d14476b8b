import type { MaybePromise, TemplateError } from "../../tree/index.js";
import type { Emitter } from "../compile/index.js";
import type { TagFamily, TagToken } from "../library/index.js";
import type { InlineTag, Node, Parser } from "../syntax/index.js";
import { type ComponentSource, ComponentUse } from "./component-use.js";
import type { FillTag, FixedFill } from "./fill.js";
import { textOfBody } from "./named-tag.js";
import { type CallOptions, withCallArguments } from "./props.js";
import { shapeOf } from "./template-fill.js";

const AS_PROPS: CallOptions = { missing: "undefined", use: { isHandedOn: true, isProp: true } };

function isBlank(node: Node): boolean {
  return node.kind === "text" && node.text.trim() === "";
}

function fixedFillsOf(code: Emitter, content: readonly Node[]): FixedFill[] | undefined {
  const fills = content.flatMap(
    (node) => (node.kind === "inline" && "fix" in node.tag && (node.tag as FillTag).fix(code)) || [],
  );
  return new Set(fills.map(({ name }) => name)).size === content.length ? fills : undefined;
}

/** The tag's own text for its last words, so that comments and positions in it survive. */
function textOfWords({ contents, name, args }: TagToken, words: readonly string[]): string {
  const skipped = args.length - words.length;
  if (skipped < 0 || words.some((word, index) => word !== args[skipped + index])) return words.join(" ");
  return contents.slice(
    args.slice(0, skipped).reduce((end, word) => contents.indexOf(word, end) + word.length, name.length),
  );
}

/** A component's tag, with what it calls, for `djsx check`. */
export interface ComponentTag extends InlineTag {
  readonly component: {
    readonly name: string;
    readonly registry: ComponentSource;
    /** Only for a Cotton tag. `findMissing` gives the error if nothing has the name, once the loaders have answered. */
    readonly cotton?: { readonly chooses: boolean; findMissing(): MaybePromise<TemplateError | undefined> };
  };
}

function parseComponent(registry: ComponentSource, token: TagToken, parser: Parser): ComponentTag {
  const { name, words } = registry.tagFormatter.parse([token.name, ...token.args]);
  const { list, flags, isSelfClosing } = parser.arguments(["only"], textOfWords(token, words));
  const body = isSelfClosing ? undefined : parser.body(registry.tagFormatter.endTag(name));
  const [nodes, text] = body === undefined ? [[], ""] : [body.nodes, textOfBody(body, parser)];
  return {
    component: { name, registry },
    values: [{ kind: "arguments", list }],
    passesScope: true,
    emit: (outer, offset) =>
      withCallArguments(outer, list, AS_PROPS, (code, { args, kwargs, mayChange }) => {
        const fixed = fixedFillsOf(
          code,
          nodes.filter((node) => !isBlank(node)),
        );
        const shape = shapeOf(code, nodes, text);
        const use = new ComponentUse(name, registry, flags.has("only"), code.position(offset), shape, fixed);
        const bodies = fixed?.map(({ body }) => body) ?? [code.function(nodes)];
        code.attach(use, "bodies", `[${bodies.join(", ")}]`);
        code.line(`${code.constant(use)}.write(${args}, ${kwargs}, ${mayChange}, ${code.here});`);
      }),
  };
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
