import type { ComponentChildren } from "preact";
import {
  type CallSite,
  callRender,
  checkFills,
  Instance,
  NO_ARGS,
  type Props,
  writeComponent,
} from "../component/index.js";
import { explain } from "../errors/index.js";
import { Output, withOwnViews } from "../output/index.js";
import { type Fill, NO_DATA } from "../slots/index.js";
import { runWriter } from "./gap.js";
import { Place, type PreactContext, type PreactInstance, providePlace } from "./place.js";

/** Renders one use of a component from TSX, as the body of its own Preact component. A plain `render` is called right here. */
export function renderComponent(
  site: CallSite,
  props: Props,
  fills: readonly Fill[],
  self: unknown,
  context: PreactContext,
  outer: Place,
): ComponentChildren {
  const { definition, prepared } = site;
  const isOnlyRender = definition.render !== undefined && definition.getTemplateData === undefined && prepared.isPlain;
  if (!isOnlyRender || self === undefined) return renderInSteps(site, props, fills, self, context);
  const { scope, frame, deps, canWait } = outer;
  const out = new Output(deps, canWait, context);
  let inside = frame;
  try {
    const instance = new Instance(site, props, NO_ARGS, fills, scope, frame, out);
    inside = instance.frame;
    if (prepared.assets !== undefined) deps.add(prepared.assets);
    if (definition.slots !== undefined) checkFills(instance);
    const place = new Place(instance.scope.push(NO_DATA, "component"), inside, deps, canWait);
    providePlace(self as PreactInstance, place, context);
    return withOwnViews(callRender(instance, props, place, out));
  } catch (thrown) {
    throw explain(thrown, inside);
  }
}

function renderInSteps(
  site: CallSite,
  props: Props,
  fills: readonly Fill[],
  self: unknown,
  context: PreactContext,
): ComponentChildren {
  return runWriter(
    (scope, frame, out) => writeComponent(new Instance(site, props, NO_ARGS, fills, scope, frame, out)),
    context,
    "This component",
    self,
  );
}
