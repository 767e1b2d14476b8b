import { Collector } from "../../deps/index.js";
import {
  type ComponentLookup,
  type ContextBehavior,
  DEFAULT_SLOT,
  definitionOf,
  errors,
  type Fill,
  type Frame,
  Output,
  type Position,
  type Props,
  type Scope,
  writeComponent,
} from "../../tree/index.js";
import type { TagFamily, TagToken } from "../library/index.js";
import type { BodyFunction, TemplateRun } from "../runtime/index.js";
import type { InlineTag, Node, Parser } from "../syntax/index.js";
import type { TagFormatter } from "./formatters.js";
import { emitCallArguments, makePlain, toPlain } from "./props.js";
import { type FillShape, shapeOf, TemplateFill } from "./template-fill.js";

/** A registry, as templates need it. */
export interface ComponentSource extends ComponentLookup {
  readonly tagFormatter: TagFormatter;
  readonly contextBehavior: ContextBehavior;
  has(name: string): boolean;
  names(): string[];
}

interface ComponentUse {
  readonly name: string;
  readonly registry: ComponentSource;
  readonly isOnly: boolean;
  readonly position: Position;
  readonly body: FillShape;
}

/** `is=` may be a plain Preact component, which goes by a capitalised name, or a method that gives a name. */
const UNCALLED = new Map([["is", (value: { name: string }) => /^\p{Lu}/u.test(value.name)]]);

/** Runs the tag's body to find its fills. A body that gives none is the default fill. */
function collectFills(
  { name, registry, body: shape }: ComponentUse,
  body: BodyFunction,
  scope: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): Fill[] {
  const collector = { component: name, scope, isIsolated: registry.contextBehavior === "isolated", fills: [] };
  if (shape.isLeftover) {
    const scratch = new Output(new Collector(), out.canWait, out.context);
    body(scope, frame, scratch, run.forked(collector));
    if (collector.fills.length > 0 && (scratch.hasNodes || scratch.html.trim() !== ""))
      throw errors.contentBesideFill(name);
    if (collector.fills.length > 0) return collector.fills;
  }
  return [new TemplateFill(DEFAULT_SLOT, body, shape, undefined, collector, scope, frame, run)];
}

function callComponent(
  use: ComponentUse,
  args: unknown[],
  props: Props,
  body: BodyFunction | undefined,
  outer: Scope,
  frame: Frame,
  out: Output,
  run: TemplateRun,
): void {
  if (run.collector !== undefined) return;
  const { name, registry, position } = use;
  const definition = definitionOf(registry.get(name));
  const scope = outer.snapshot();
  const handover = makePlain(props);
  const fills = body === undefined ? [] : collectFills(use, body, scope, frame, out, run);
  const isIsolated = use.isOnly || registry.contextBehavior === "isolated";
  const call = {
    props,
    args: args.map(toPlain),
    fills,
    isIsolated,
    registry,
    registeredName: name,
    position,
    handover,
  };
  writeComponent(definition, call, scope, frame, out);
}

function isBlank(nodes: readonly Node[]): boolean {
  return nodes.every((node) => node.kind === "text" && node.text.trim() === "");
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
  readonly component: { readonly name: string; readonly registry: ComponentSource };
}

function parseComponent(registry: ComponentSource, token: TagToken, parser: Parser): ComponentTag {
  const { name, words } = registry.tagFormatter.parse([token.name, ...token.args]);
  const { list, flags, isSelfClosing } = parser.arguments(["only"], textOfWords(token, words));
  const { nodes = [], end = token } = isSelfClosing ? {} : parser.body(registry.tagFormatter.endTag(name));
  const text = parser.source.text.slice(nodes[0]?.offset ?? end.offset, end.offset);
  return {
    component: { name, registry },
    values: [{ kind: "arguments", list }],
    passesScope: true,
    emit(code, offset) {
      const use: ComponentUse = {
        name,
        registry,
        isOnly: flags.has("only"),
        position: code.position(offset),
        body: shapeOf(code, nodes, text),
      };
      const { args, kwargs } = emitCallArguments(code, list, "undefined", UNCALLED);
      const body = isBlank(nodes) ? "undefined" : code.function(nodes);
      code.line(`${code.call(callComponent, code.constant(use), args, kwargs, body, code.here)};`);
    },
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
