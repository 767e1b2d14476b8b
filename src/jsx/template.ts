import type { ComponentChildren } from "preact";
import {
  type ContextOf,
  errors,
  inMakersUnit,
  type NeedsContext,
  ownerOf,
  type TemplateName,
  type TemplateReference,
  type Writer,
  withNumberedNodes,
  writeInRegion,
  writerComponent,
} from "../tree/index.js";

/** The props of `<Template>`: a name (or names to choose from) or a source, and the variables. */
export type TemplateProps<Name extends TemplateName = TemplateName> = (NeedsContext<Name> extends true
  ? { readonly context: ContextOf<NoInfer<Name>> }
  : { readonly context?: ContextOf<NoInfer<Name>> }) &
  ({ readonly name: Name; readonly source?: undefined } | { readonly source: string; readonly name?: undefined });

type TemplateComponent = <Name extends TemplateName>(
  props: TemplateProps<Name>,
  context?: unknown,
) => ComponentChildren;

function referenceOf({ name, source }: TemplateProps): TemplateReference {
  if (name !== undefined && source === undefined) return { name };
  if (source !== undefined && name === undefined) return { source };
  throw errors.invalidValue("<Template> takes either a name or a source.");
}

/**
 * Shows a Django template. Its slots are those of the component that it stands in.
 *
 * @example
 * <Template name="greeting.html" context={{ name: "Ada" }} />;
 * <Template source="Hello, {{ name|upper }}" context={{ name: "Ada" }} />;
 */
export const Template: TemplateComponent = withNumberedNodes(
  writerComponent<TemplateProps>("Template", "<Template>", (node, scope, frame, out) => {
    const { props } = node;
    const { services } = frame.render;
    const { environment } = inMakersUnit(frame, node);
    const outer = environment.unit.contextBehavior === "isolated" ? scope.isolated() : scope;
    const owner = ownerOf(node, frame);
    const write: Writer = (...point) => services.writeTemplate(referenceOf(props), props.context ?? {}, ...point);
    writeInRegion(owner, write, outer, frame.ownedBy(owner, environment), out);
  }),
);
