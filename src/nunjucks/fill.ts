import { errors, nodeOf, type Props, type SlotContext, suggest } from "../tree/index.js";
import { type Context, type LocalFrame, runtime, type Variables } from "./internals.js";
import type { Mark } from "./marks.js";
import type { Run } from "./run.js";

/** The body of a fill that reads its slot, and the variables around it. */
export interface LateBody {
  readonly context: Context;
  readonly block: string;
  readonly frame: LocalFrame;
}

const OPTIONS = ["data", "fallback", "body"];

/** Nunjucks changes its variables in place, and the same `loop` object serves every turn. */
function snapshot(frame: LocalFrame | undefined): Variables {
  if (frame === undefined) return {};
  const { loop } = frame.variables;
  const own = Object.entries(frame.variables).filter(([, value]) => value !== undefined);
  return {
    ...snapshot(frame.parent),
    ...Object.fromEntries(own),
    ...(loop instanceof Object && { loop: { ...loop } }),
  };
}

function aliasOf(option: string, value: unknown): string | undefined {
  if (value === undefined || (typeof value === "string" && /^[\p{L}_][\p{L}\p{N}_]*$/u.test(value))) return value;
  throw errors.syntax(`A fill's ${option}= takes a variable's name in quotes, as in ${option}="${option}".`);
}

function lateContent(run: Run, options: Props, { context, block, frame: around }: LateBody): unknown {
  const [data, fallback] = [aliasOf("data", options.data), aliasOf("fallback", options.fallback)];
  if (data !== undefined && data === fallback)
    throw errors.syntax(`A fill's data and fallback are both named '${data}'. Rename one.`);
  const variables = snapshot(around);
  return (slot: SlotContext) =>
    nodeOf((scope, frame, out) => {
      const locals = new runtime.Frame();
      Object.assign(
        locals.variables,
        variables,
        data && { [data]: slot.data },
        fallback && { [fallback]: slot.fallback ?? "" },
      );
      run.write(
        (callback) => context.blocks[block]?.[0]?.(context.env, context, locals, run.runtime, callback),
        scope,
        frame,
        out,
      );
    });
}

export function fillMark(run: Run, name: string, options: Props, late: LateBody | undefined): Mark {
  for (const key of Object.keys(options)) {
    if (!OPTIONS.includes(key)) throw errors.syntax(`{% fill %} has no option '${key}'.${suggest(key, OPTIONS)}`);
  }
  const given = options.body ?? (late && lateContent(run, options, late));
  return {
    fill: {
      name,
      content(body) {
        if (given === undefined) return run.values.toNode(body);
        if (body.every((piece) => piece === "")) return given;
        throw errors.syntax(`The fill '${name}' has both body= and content. Keep one.`);
      },
    },
    write() {
      throw errors.syntax("{% fill %} belongs in the body of a component's tag, and not inside another fill.");
    },
  };
}
