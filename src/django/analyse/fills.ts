import { DEFAULT_SLOT } from "../../tree/index.js";
import { fixedText, type Node, type NodeOf, type Nodes } from "../parse/index.js";
import { type Aliases, areValidAliases } from "../runtime/components/index.js";
import type { Analysis, Summary } from "./summary.js";

/** A fill of which all is known before the page renders. */
export interface KnownFill {
  readonly name: string;
  /** `undefined` for the rest of the body. */
  readonly aliases: Aliases | undefined;
  readonly nodes: Nodes;
  readonly text: string;
}

export interface CallFills {
  /** The default fill comes first, if there is one. */
  readonly known: readonly KnownFill[];
  /** What may give other fills than those, if anything may. */
  readonly searched: Summary | undefined;
}

/** `undefined` unless the fill's name and options are literals, and right. */
function knownFill(node: Node): KnownFill | undefined {
  if (node.type !== "fill" || node.name === undefined) return undefined;
  const options = node.args.map(({ key, value }) => [key, fixedText(value)] as const);
  if (!areValidAliases(options)) return undefined;
  const { data, fallback, default: older } = Object.fromEntries(options);
  return { name: node.name.text, aliases: { data, fallback: fallback ?? older }, nodes: node.body, text: node.text };
}

export function fillsOfCall({ body, text, cotton }: NodeOf<"call">, analysis: Analysis): CallFills {
  const direct = body.flatMap((node) => knownFill(node) ?? []);
  const named = [...new Map(direct.map((fill) => [fill.name, fill])).values()];
  const rest = direct.length === 0 ? body : body.filter((node) => knownFill(node) === undefined);
  const whole = analysis.of(body);
  const asDefault = (nodes: Nodes): KnownFill => ({ name: DEFAULT_SLOT, aliases: undefined, nodes, text });
  if (cotton === undefined) {
    const isAllKnown = named.length === direct.length && rest.every((node) => node.type === "text") && !whole.hasText;
    if (isAllKnown) return { known: named, searched: undefined };
    return { known: [asDefault(body)], searched: whole.mayGiveFills ? whole : undefined };
  }
  const others = whole.sets.some((name) => whole.fillNames.has(name)) ? whole : analysis.of(rest);
  const hasDefault = rest.length > 0 && !named.some(({ name }) => name === DEFAULT_SLOT);
  return {
    known: hasDefault ? [asDefault(rest), ...named] : named,
    searched: others.mayGiveFills ? others : undefined,
  };
}
