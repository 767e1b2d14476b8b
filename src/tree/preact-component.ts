import type { ComponentChildren } from "preact";
import type { CallSite } from "./call-site.js";
import { writeComponent } from "./component.js";
import { callRender } from "./component-content.js";
import type { Props } from "./definition.js";
import { explain } from "./explain.js";
import { runWriter } from "./gap.js";
import { Instance, NO_ARGS } from "./instance.js";
import { Output } from "./output.js";
import { withOwnViews } from "./own-view.js";
import { Place, type PreactContext, type PreactInstance, providePlace } from "./place.js";
import { type Fill, NO_DATA } from "./slots.js";
import { checkFills } from "./validate.js";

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
