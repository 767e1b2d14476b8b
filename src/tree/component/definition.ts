import type { StandardSchemaV1 } from "@standard-schema/spec";
import type { ComponentChildren, VNode } from "preact";
import type { ComponentTemplate } from "../context/index.js";
import type { SafeString } from "../output/index.js";
import type { MaybePromise } from "../promises.js";
import type { MediaSource } from "./media.js";
import type { Self } from "./self.js";

/** A `defineComponent` result or a plain Preact component, whatever its props. */
export type AnyComponent =
  ((props: never, context: never) => unknown) | (abstract new (props: never, context: never) => { render: unknown });

export type Props = Record<string, unknown>;

/** On Node 20, an object that starts with a spread takes half a microsecond for each key that is added to it. */
export function copyProps(props: Readonly<Props>): Props {
  return { __proto__: Object.prototype, ...props };
}

/** What a render came to: its HTML, or the error that stopped it. */
export type RenderOutcome =
  { readonly html: SafeString; readonly error?: undefined } | { readonly html?: undefined; readonly error: Error };

/** Gives the component's own output as a node. `data` is added to what its template or `render` sees. */
export type RenderContent = (data?: Readonly<Record<string, unknown>>) => VNode;

/** `onRender` as a generator: each node that it yields comes back as HTML, or is thrown as its error. */
export type RenderSteps =
  // biome-ignore lint/suspicious/noConfusingVoidType: a generator with no return statement returns void
  | Generator<ComponentChildren, ComponentChildren | void, SafeString>
  // biome-ignore lint/suspicious/noConfusingVoidType: as above
  | AsyncGenerator<ComponentChildren, ComponentChildren | void, SafeString>;

export interface SlotRule {
  readonly required: boolean;
}

/** The paths or URLs that one module may have, the likeliest first. */
export type ModulePlaces = readonly string[];

/** Code given in place, or the file that holds it with the module that named it. */
export type Code =
  { readonly text: string } | { readonly file: string | URL; readonly module: ModulePlaces | undefined };

/** A component with its parent's options merged in, and without its types. */
export interface Definition {
  readonly component: AnyComponent;
  readonly name: string | undefined;
  /** As the user gave them. Extensions read theirs from here. */
  readonly options: Readonly<Record<string, unknown>>;
  /** The modules that define it and its parents, the eldest first, where those are known. */
  readonly modules?: readonly ModulePlaces[];
  readonly template: Code | undefined;
  readonly js: Code | undefined;
  readonly css: Code | undefined;
  readonly hasScopedCss?: boolean;
  readonly media?: readonly MediaSource[] | undefined;
  readonly schemas: Readonly<
    Partial<Record<"props" | "args" | "slots" | "templateData" | "jsData" | "cssData", StandardSchemaV1 | undefined>>
  >;
  readonly slots: Readonly<Record<string, SlotRule>> | undefined;
  readonly render: ((props: Props, self: Self) => MaybePromise<ComponentChildren>) | undefined;
  /** The content of a built-in component that works on the tree itself. */
  readonly write?: ComponentTemplate;
  /** For a Cotton file, the name of its template. */
  readonly cottonFile?: string;
  /** For the default export of an island's module: that file, and when the browser hydrates it. */
  readonly island?: { readonly path: string; readonly when: string };
  readonly getTemplateData: ((props: Props, self: Self) => unknown) | undefined;
  readonly getJsData?: ((props: Props, self: Self) => unknown) | undefined;
  readonly getCssData?: ((props: Props, self: Self) => unknown) | undefined;
  /** Whether it has either of those two, or a schema for one. */
  readonly hasBrowserData?: boolean;
  readonly onRenderBefore: ((props: Props, self: Self, data: Props) => unknown) | undefined;
  readonly onRender: ((props: Props, self: Self, content: RenderContent) => unknown) | undefined;
  readonly onRenderAfter: ((props: Props, self: Self, outcome: RenderOutcome) => unknown) | undefined;
}

/** The key under which a `defineComponent` result keeps its definition. */
export const DEFINITION = Symbol.for("djsx.definition");
