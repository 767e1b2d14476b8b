import type { ComponentChildren } from "preact";
import { observePromisesIn, writeDeferred, writerComponent, writerOf } from "../tree/index.js";

/** The props of `<Defer>`. */
export interface DeferProps {
  /** Shown until the content is ready. */
  readonly placeholder?: ComponentChildren;
  readonly children?: ComponentChildren;
}

/**
 * A part that does not hold up a stream. In a render to a string it just gives its content.
 *
 * @example
 * <Defer placeholder={<p>Loading…</p>}><Reviews /></Defer>;
 */
export const Defer: (props: DeferProps, context?: unknown) => ComponentChildren = writerComponent<DeferProps>(
  "Defer",
  "<Defer>",
  ({ props: { placeholder, children } }, scope, frame, out) => {
    observePromisesIn(placeholder);
    writeDeferred(writerOf(children), writerOf(placeholder), scope, frame, out);
  },
);
