import type { ComponentChildren } from "preact";
import { type AnyComponent, errors, preload, runWriter, writePlaceholder } from "../tree/index.js";

/** Puts the page's component JS here instead of before `</body>`. */
export function JsDependencies(_props: Record<never, never>, context?: unknown): ComponentChildren {
  return runWriter((_scope, _frame, out) => writePlaceholder("scripts", out), context, "<JsDependencies>");
}

/** Puts the page's component CSS here instead of before `</head>`. */
export function CssDependencies(_props: Record<never, never>, context?: unknown): ComponentChildren {
  return runWriter((_scope, _frame, out) => writePlaceholder("styles", out), context, "<CssDependencies>");
}

/** The props of `<Preload>`. */
export interface PreloadProps {
  /** Components, or their registered names. */
  readonly components?: readonly (AnyComponent | string)[];
}

/** Makes a page ready for fragments: adds the loader, and the JS and CSS of components that it does not show yet. */
export function Preload({ components = [] }: PreloadProps, context?: unknown): ComponentChildren {
  return runWriter(
    (_scope, frame, out) => {
      if (!Array.isArray(components))
        throw errors.invalidValue('<Preload> takes a list, as in <Preload components={[Card, "calendar"]} />.');
      preload(components, frame.render.services.registry, frame, out);
    },
    context,
    "<Preload>",
  );
}
