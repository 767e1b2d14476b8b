// What we need from preact-render-to-string beyond its public options stands in this file.
import { type ComponentChildren, h, options, type VNode } from "preact";
import { renderToString, renderToStringAsync } from "preact-render-to-string";
import type { RenderState } from "../context/index.js";
import { errors, explain, TemplateError } from "../errors/index.js";
import { type MaybePromise, mayGoUnobserved } from "../promises.js";
import { contextWith, PLACE_KEY, type Place, type PreactContext } from "./place.js";

type RenderHook = ((node: VNode) => void) & { state?: RenderState };
const hooks = options as { __r?: RenderHook | undefined };

const AsyncFunction = (async () => {}).constructor;

function nameOf({ type }: VNode): string {
  return typeof type === "function" ? type.displayName || type.name || "anonymous" : type;
}

/** Notes each component as it starts. The renderer keeps the hook that it began with, also after a wait. */
function tracked<T>(state: RenderState, render: () => T): T {
  const outer = hooks.__r;
  if (outer?.state === state) return render();
  const hook: RenderHook = (node) => {
    state.lastNode = node;
    if (node.type instanceof AsyncFunction) throw blame(errors.plainAsyncComponent(nameOf(node)), node);
    outer?.(node);
  };
  hook.state = state;
  hooks.__r = hook;
  try {
    return render();
  } finally {
    hooks.__r = outer;
  }
}

function blame(thrown: unknown, node: VNode): unknown {
  const { __n: context } = (node as unknown as { __c: { __n: PreactContext } }).__c;
  const { frame } = context[PLACE_KEY] as Place;
  // A registered plain component is in the chain already, under the name that it was called by.
  return explain(thrown, frame, undefined, frame.parent?.definition.component === node.type ? undefined : nameOf(node));
}

/** Our components explain their own errors. Any other comes from the plain component that started last. */
function explainForeign(thrown: unknown, node: VNode | undefined): unknown {
  return thrown instanceof TemplateError || node === undefined ? thrown : blame(thrown, node);
}

function Root(
  this: { __m: unknown },
  { ids, children }: { ids: RenderState["preactIds"]; children?: ComponentChildren },
): ComponentChildren {
  this.__m = ids;
  return children;
}

/** Renders nodes to HTML inside `context`. The result is a promise exactly where `place` can wait. */
export function renderNodes(nodes: ComponentChildren, place: Place, context: PreactContext): MaybePromise<string> {
  const state = place.frame.render;
  const { boundary } = place.frame;
  const root = h(Root, { ids: boundary.isRecorded ? boundary.preactIds : state.preactIds }, nodes);
  const inner = contextWith(place, context);
  if (place.canWait) {
    const html = tracked(state, () => renderToStringAsync(root, inner));
    const { lastNode } = state;
    return mayGoUnobserved(Promise.resolve(html).catch((thrown) => Promise.reject(explainForeign(thrown, lastNode))));
  }
  try {
    return tracked(state, () => renderToString(root, inner));
  } catch (thrown) {
    throw explainForeign(thrown, state.lastNode);
  }
}

function Suspend({ signal }: { signal: object }): never {
  throw signal;
}

export interface LaterProps {
  readonly state: RenderState;
  /** Must not reject. */
  readonly node: Promise<VNode>;
}

/**
 * Shows a node once it is known, while its siblings go on. The renderer catches the signal here and
 * later renders `content` again; swapping the thrower out keeps Suspense's marker comments away.
 */
export function Later({ state, node }: LaterProps): ComponentChildren {
  const then = (retry: () => unknown): Promise<unknown> =>
    mayGoUnobserved(
      node.then((ready) => {
        content[0] = ready;
        try {
          return retry();
        } catch (thrown) {
          throw explainForeign(thrown, state.lastNode);
        }
      }),
    );
  const content: ComponentChildren[] = [h(Suspend, { signal: { then } })];
  return content;
}
