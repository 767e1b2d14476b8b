import type { ComponentChildren } from "preact";
import { isPlain, prepare, writeComponent } from "./component.js";
import { callRender } from "./component-content.js";
import type { Definition } from "./definition.js";
import { explain } from "./explain.js";
import { runWriter } from "./gap.js";
import type { PreparedComponent } from "./host.js";
import { type Call, Instance } from "./instance.js";
import { Output } from "./output.js";
import { withOwnViews } from "./own-view.js";
import { Place, type PreactContext, type PreactInstance, providePlace } from "./place.js";
import { NO_DATA } from "./slots.js";
import { checkFills } from "./validate.js";

/** Renders one use of a component from TSX, as the body of its own Preact component. A plain `render` is called right here. */
export function renderComponent(
  definition: Definition,
  call: Call,
  self: unknown,
  context: PreactContext,
  outer: Place,
): ComponentChildren {
  const prepared = prepare(definition, call, outer.frame);
  const isOnlyRender =
    definition.render !== undefined && definition.getTemplateData === undefined && isPlain(definition, prepared);
  if (!isOnlyRender || self === undefined) return renderInSteps(definition, call, prepared, self, context);
  const { scope, frame, deps, canWait } = outer;
  const out = new Output(deps, canWait, context);
  let inside = frame;
  try {
    const instance = new Instance(definition, prepared, call, scope, frame, out);
    inside = instance.frame;
    if (prepared.assets !== undefined) deps.add(prepared.assets);
    if (definition.slots !== undefined) checkFills(instance);
    const place = new Place(instance.scope.push(NO_DATA, "component"), inside, deps, canWait);
    providePlace(self as PreactInstance, place, context);
    return withOwnViews(callRender(instance, call.props, place, out));
  } catch (thrown) {
    throw explain(thrown, inside);
  }
}

function renderInSteps(
  definition: Definition,
  call: Call,
  prepared: PreparedComponent,
  self: unknown,
  context: PreactContext,
): ComponentChildren {
  return runWriter(
    (scope, frame, out) => writeComponent(definition, call, scope, frame, out, prepared),
    context,
    "This component",
    self,
  );
}
