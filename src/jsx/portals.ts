import type { ComponentChildren } from "preact";
import {
  errors,
  SafeString,
  writeHead,
  writePortal,
  writePortalTarget,
  writerComponent,
  writerOf,
} from "../tree/index.js";

/** The props of `<Head>`. */
export interface HeadProps {
  readonly children?: ComponentChildren;
}

/**
 * Elements for the page's `<head>`, from any component. For the same title, `meta` or canonical link, the last one wins.
 *
 * @example
 * <Head><title>Green tea</title><meta name="description" content="From Uji" /></Head>;
 */
export const Head: (props: HeadProps, context?: unknown) => ComponentChildren = writerComponent<HeadProps>(
  "Head",
  "<Head>",
  ({ props }, scope, frame, out) => writeHead(writerOf(props.children), scope, frame, out),
);

function nameFrom(name: unknown, example: string): string {
  if ((typeof name === "string" || name instanceof SafeString) && String(name) !== "") return String(name);
  throw errors.invalidValue(`A portal's name must be text, as in ${example}.`);
}

/** The props of `<Portal>`. */
export interface PortalProps {
  /** The name of a `<PortalTarget>`. */
  readonly to: string;
  readonly children?: ComponentChildren;
}

/**
 * Shows its content at the target with this name, or here if the page has none.
 *
 * @example
 * <Portal to="dialogs"><dialog>Delete this order?</dialog></Portal>;
 */
export const Portal: (props: PortalProps, context?: unknown) => ComponentChildren = writerComponent<PortalProps>(
  "Portal",
  "<Portal>",
  ({ props }, scope, frame, out) => {
    const to = nameFrom(props.to, '<Portal to="dialogs">');
    const content = out.branch().capture(writerOf(props.children), scope, frame);
    out.after(content, "The content of a <Portal>", frame, (html, later) => writePortal(to, html, frame, later));
  },
);

/** The props of `<PortalTarget>`. */
export interface PortalTargetProps {
  readonly name: string;
}

/**
 * Shows the content of all portals to its name, in page order.
 *
 * @example
 * <body><main /><PortalTarget name="dialogs" /></body>;
 */
export const PortalTarget: (props: PortalTargetProps, context?: unknown) => ComponentChildren =
  writerComponent<PortalTargetProps>("PortalTarget", "<PortalTarget>", ({ props }, _scope, _frame, out) =>
    writePortalTarget(nameFrom(props.name, '<PortalTarget name="dialogs" />'), out),
  );
