import type { ComponentChildren } from "preact";
import { errors, nodeOf, observePromisesIn, TemplateError, writeGuarded, writerOf } from "../tree/index.js";
import { defineComponent } from "./define-component.js";
import { slot } from "./slot-types.js";

/**
 * Shows its content, or its fallback if that fails: the `fallback` prop, or the `fallback` slot with
 * the `error` as data. In templates it is `{% component "error_fallback" %}`.
 *
 * @example
 * <ErrorFallback fallback={<p>No reviews right now.</p>}><Reviews /></ErrorFallback>;
 */
export const ErrorFallback = defineComponent({
  name: "error_fallback",
  slots: { default: slot(), content: slot(), fallback: slot<{ error: TemplateError }>() },
  onRender({ fallback }: { fallback?: ComponentChildren }, { name, slots, signal }) {
    if (fallback !== undefined && slots.fallback)
      throw errors.invalidComponent(name, "has both a fallback prop and a fallback fill. Keep one.");
    if (slots.content && slots.default) throw errors.slotFilledTwice("content", name);
    observePromisesIn(fallback);
    const recover = (error: unknown): ComponentChildren => {
      // Mistakes in the program, which no fallback should hide. Going on past a limit could take for ever.
      if (!(error instanceof TemplateError) || error.code === "needs-async" || error.code === "limit") throw error;
      // A redirect or the like, for the server.
      if (Object.prototype.toString.call(error.cause) === "[object Response]") throw error;
      // A cancelled render is no failure of the content, and a cache would keep the fallback for other callers.
      if (signal?.aborted) throw error;
      return slots.fallback?.({ data: { error } }) ?? fallback ?? null;
    };
    const content = writerOf((slots.content ?? slots.default)?.());
    return nodeOf((scope, frame, out) => writeGuarded(content, recover, scope, frame, out));
  },
});
