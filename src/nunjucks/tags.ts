import {
  annotate,
  callSiteOf,
  DEFAULT_SLOT,
  definitionOf,
  errors,
  type Fill,
  fillOf,
  Instance,
  type Position,
  type Props,
  siteAt,
  TemplateError,
  type Writer,
  writeComponent,
  writeSlot,
} from "../tree/index.js";
import { fillMark, type LateBody } from "./fill.js";
import { type Context, type LocalFrame, TheirSafeString } from "./internals.js";
import { type Mark, type Piece, writePieces } from "./marks.js";
import { parse, TAG_NAMES, type TagName } from "./parse-tags.js";
import { Run } from "./run.js";

/** One use of a tag, with its arguments worked out. */
interface Use {
  readonly run: Run;
  readonly name: string;
  readonly args: readonly unknown[];
  readonly props: Props;
  readonly flags: readonly string[];
  readonly position: Position;
  readonly late: LateBody | undefined;
}

function isBlank(piece: Piece): boolean {
  return typeof piece === "string" && piece.trim() === "";
}

function fillsOf({ run, name }: Use, body: readonly Piece[], owner: Instance | undefined): Fill[] {
  const content = body.filter((piece) => !isBlank(piece));
  const fills: Fill[] = [];
  for (const piece of content) {
    if (typeof piece === "string" || piece.mark.fill === undefined) continue;
    const { fill } = piece.mark;
    if (fills.some((other) => other.name === fill.name)) throw errors.slotFilledTwice(fill.name, name);
    fills.push(fillOf(fill.name, fill.content(piece.body), owner));
  }
  if (fills.length === content.length) return fills;
  if (fills.length > 0) throw errors.contentBesideFill(name);
  return [fillOf(DEFAULT_SLOT, run.values.toNode(body), owner)];
}

const MARKS: Readonly<Record<TagName, (use: Use) => Mark>> = {
  component: (use) => ({
    write(body, scope, frame, out) {
      const { name, args, props, flags, position } = use;
      const { registry, contextBehavior } = frame.environment.unit;
      const definition = definitionOf(registry.get(name));
      const isOnly = flags.includes("only");
      const isIsolated = isOnly || contextBehavior === "isolated";
      const fills = fillsOf(use, body, frame.owner);
      const site = callSiteOf(definition, { isIsolated, isOnly, registry, registeredName: name, position }, frame);
      writeComponent(new Instance(siteAt(site, frame), { ...props }, args, fills, scope, frame, out));
    },
  }),
  fill: ({ run, name, props, late }) => fillMark(run, name, props, late),
  slot: ({ name, props: data, flags }) => ({
    write(body, scope, frame, out) {
      const fallback: Writer = (_scope, at, target) => writePieces(body, scope, at.ownedBy(frame.owner), target);
      const slot = {
        name,
        isDefault: flags.includes("default"),
        isRequired: flags.includes("required"),
        data,
        fallback,
      };
      writeSlot(slot, scope, frame, out);
    },
  }),
  provide: ({ name, props }) => ({
    write: (body, scope, frame, out) => writePieces(body, scope, frame.provide(name, props), out),
  }),
};

function entriesOf(object: unknown): [string, unknown][] {
  if (object === undefined || object === null) return [];
  if (typeof object === "object" && !Array.isArray(object) && !(object instanceof String))
    return Object.entries(object);
  throw errors.invalidValue("Only an object can be spread into a tag.");
}

function readArguments(
  run: Run,
  tag: TagName,
  positional: unknown[],
  keyed: unknown[],
): Pick<Use, "name" | "args" | "props"> {
  const entries = keyed.flatMap(entriesOf).map(([key, value]) => [key, run.values.toOurs(value)]);
  const [name, ...args] = positional.map((value) => run.values.toOurs(value));
  if (typeof name !== "string" || name === "")
    throw errors.syntax(
      `{% ${tag} %} needs a name first, as in {% ${tag} "name" %}. Check its quotes, or its variable.`,
    );
  if (args.length > 0 && tag !== "component")
    throw errors.syntax(`{% ${tag} %} takes one name. Write other values as key=value.`);
  return { name, args, props: Object.fromEntries(entries) };
}

/** The Nunjucks extension. Compiled templates call `open` and `close`, as parse-tags.ts has arranged. */
export function createTags(): object {
  return {
    tags: TAG_NAMES,
    parse,
    open(
      context: Context,
      tag: TagName,
      key: string,
      offset: number,
      positional: unknown[],
      keyed: unknown[],
      flags: string[],
      block?: string,
      frame?: LocalFrame,
    ): unknown {
      const run = Run.of(context, tag);
      const position = run.position(key, offset);
      const late = block === undefined ? undefined : { context, block, frame: frame as LocalFrame };
      try {
        const mark = MARKS[tag]({ run, flags, position, late, ...readArguments(run, tag, positional, keyed) });
        return new TheirSafeString(run.marks.open({ ...mark, position }));
      } catch (thrown) {
        throw thrown instanceof TemplateError ? annotate(thrown, position) : thrown;
      }
    },
    close: (context: Context, tag: TagName): unknown => new TheirSafeString(Run.of(context, tag).marks.close),
  };
}
