import { suggest } from "../../tree/index.js";
import type { TagNode, TagParser, TagToken } from "../library/index.js";

/** Also the key under which a render keeps the cycle's position. */
interface Cycle {
  readonly words: readonly string[];
  readonly name: string | undefined;
  readonly isSilent: boolean;
}

interface Cycles {
  readonly named: Map<string, Cycle>;
  last?: Cycle;
}

function cyclesOf(parser: TagParser): Cycles {
  if (!parser.state.has(cycleTag)) parser.state.set(cycleTag, { named: new Map() });
  return parser.state.get(cycleTag) as Cycles;
}

function namedCycle(name: string, parser: TagParser): Cycle {
  const { named } = cyclesOf(parser);
  const cycle = named.get(name);
  if (cycle !== undefined) return cycle;
  throw parser.error(
    `No cycle is named '${name}'.${suggest(name, named.keys())} Name one above with {% cycle "a" "b" as ${name} %}.`,
  );
}

function defineCycle(args: readonly string[], parser: TagParser): Cycle {
  const isSilent = args.length > 3 && args.at(-3) === "as";
  if (isSilent && args.at(-1) !== "silent")
    throw parser.error(`Only 'silent' can follow a cycle's name, not '${args.at(-1)}'.`);
  const words = isSilent ? args.slice(0, -1) : args;
  const name = args.length > 3 && words.at(-2) === "as" ? words.at(-1) : undefined;
  const cycle = { words: name === undefined ? words : words.slice(0, -2), name, isSilent };
  const cycles = cyclesOf(parser);
  if (name !== undefined) cycles.named.set(name, cycle);
  cycles.last = cycle;
  return cycle;
}

export function cycleTag({ args }: TagToken, parser: TagParser): TagNode {
  if (args[0] === undefined) throw parser.error('{% cycle %} needs values, as in {% cycle "odd" "even" %}.');
  const cycle = args.length === 1 ? namedCycle(args[0], parser) : defineCycle(args, parser);
  const { name, isSilent } = cycle;
  // Each use parses the values itself, as the defining tag is never compiled if it is outside a child's blocks.
  const values = cycle.words.map((word) => parser.expression(word));
  return {
    setsVariables: name !== undefined,
    render(context) {
      const turn = (context.state.get(cycle) as number | undefined) ?? 0;
      context.state.set(cycle, turn + 1);
      const value = context.resolve(values[turn % values.length] as (typeof values)[number]);
      if (name !== undefined) context.update(name, value);
      if (!isSilent) context.write(value);
    },
  };
}

export function resetcycleTag({ args }: TagToken, parser: TagParser): TagNode {
  if (args.length > 1) throw parser.error("{% resetcycle %} takes at most one name.");
  const cycle = args[0] === undefined ? cyclesOf(parser).last : namedCycle(args[0], parser);
  if (cycle === undefined) throw parser.error("{% resetcycle %} needs a {% cycle %} above it.");
  return { render: (context) => void context.state.delete(cycle) };
}
