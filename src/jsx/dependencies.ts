import type { ComponentChildren } from "preact";
import { type AnyComponent, errors, inMakersUnit, preload, writePlaceholder, writerComponent } from "../tree/index.js";

/**
 * Puts the page's component JS here instead of before `</body>`.
 *
 * @example
 * <body><Badge label="New" /><JsDependencies /><script src="/last.js" /></body>;
 */
export const JsDependencies: (props: Record<never, never>, context?: unknown) => ComponentChildren = writerComponent(
  "JsDependencies",
  "<JsDependencies>",
  (_node, _scope, _frame, out) => writePlaceholder("scripts", out),
);

/**
 * Puts the page's component CSS here instead of before `</head>`.
 *
 * @example
 * <head><CssDependencies /><link rel="stylesheet" href="/overrides.css" /></head>;
 */
export const CssDependencies: (props: Record<never, never>, context?: unknown) => ComponentChildren = writerComponent(
  "CssDependencies",
  "<CssDependencies>",
  (_node, _scope, _frame, out) => writePlaceholder("styles", out),
);

/** The props of `<Preload>`. */
export interface PreloadProps {
  /** Components, or their registered names. */
  readonly components?: readonly (AnyComponent | string)[];
}

/**
 * Makes a page ready for fragments: adds the loader, and the JS and CSS of components that it does not show yet.
 *
 * @example
 * <Preload components={[Card, "badge"]} />;
 */
export const Preload: (props: PreloadProps, context?: unknown) => ComponentChildren = writerComponent<PreloadProps>(
  "Preload",
  "<Preload>",
  (node, _scope, outer, out) => {
    const { components = [] } = node.props;
    if (!Array.isArray(components))
      throw errors.invalidValue('<Preload> takes a list, as in <Preload components={[Card, "calendar"]} />.');
    const frame = inMakersUnit(outer, node);
    preload(components, frame.environment.unit.registry, frame, out);
  },
);
