// Between the two forms of a component's content: `children` and `slots` in TSX, and fills.
import type { Instance, Props } from "../component/index.js";
import type { Trail } from "../context/index.js";
import { errors } from "../errors/index.js";
import { nodeOf } from "../preact/index.js";
import { DEFAULT_SLOT, type Fill, fillOf, NO_DATA, ValueFill } from "./fills.js";
import { receivedBy } from "./ownership.js";

/** As in TSX, `null`, `undefined` and `false` stand for nothing, so `{isNew && <Badge />}` can leave the fallback. */
function isGiven(content: unknown): boolean {
  return content !== undefined && content !== null && content !== false;
}

/** The fills in the props of a node of the component `name`. */
export function fillsIn({ children, slots }: Props, name: string, owner: Instance | undefined, trail: Trail): Fill[] {
  const fills = isGiven(children) ? [fillOf(DEFAULT_SLOT, children, owner, trail)] : [];
  if (!isGiven(slots)) return fills;
  if (typeof slots !== "object" || Array.isArray(slots))
    throw errors.invalidComponent(name, "takes an object of fills by name as 'slots'.");
  for (const slot of Object.keys(slots as object)) {
    const content = (slots as Props)[slot];
    if (!isGiven(content)) continue;
    if (slot === DEFAULT_SLOT && isGiven(children)) throw errors.slotFilledTwice(slot, name);
    fills.push(fillOf(slot, content, owner, trail));
  }
  return fills;
}

function hasFills(props: Props): boolean {
  for (const key in props) if (key === "children" || key === "slots") return true;
  return false;
}

export function withoutFills(given: Props): Props {
  if (!hasFills(given)) return given;
  const props: Props = {};
  for (const key in given) if (key !== "children" && key !== "slots" && key !== "__proto__") props[key] = given[key];
  return props;
}

/** What the function returns is the caller's code, although it is made while the receiver renders. */
function watched(callback: object, instance: Instance): object {
  return new Proxy(callback as () => unknown, {
    apply(target, self, args) {
      const content: unknown = Reflect.apply(target, self, args);
      const received = receivedBy(instance);
      instance.serialBeforeRender = Number.POSITIVE_INFINITY;
      received.add(content);
      // A failure is for the one who awaits it to report.
      if (content instanceof Promise) content.then(received.add.bind(received), () => {});
      return content;
    },
  });
}

/** The default fill as `children`: from TSX as it was given, and from a template as one node. */
export function childrenOf(fill: Fill, instance: Instance): unknown {
  if (!(fill instanceof ValueFill))
    return nodeOf((scope, frame, out) => fill.write(NO_DATA, undefined, scope, frame, out));
  const { contents, owner } = fill;
  if (typeof contents !== "function") return contents;
  // Outside a component no slot can be in it, and a component given as a child must stay itself.
  const isLeftAlone = owner === undefined || "displayName" in contents || /^[A-Z]/.test(contents.name);
  const { extras } = instance;
  extras.functionChild ??= isLeftAlone ? contents : watched(contents, instance);
  return extras.functionChild;
}
