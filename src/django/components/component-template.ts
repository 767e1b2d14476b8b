import type { ComponentTemplate, Instance, Variables } from "../../tree/index.js";
import { type CompiledTemplate, TemplateRun, toVariables } from "../runtime/index.js";

/** Props that were made plain for JavaScript, as the calling template had them. */
export type Originals = readonly (readonly [string, unknown])[];

/** A prop that the component passes on unchanged prints exactly as it would have in the caller. */
function restore(variables: Variables, originals: Originals, { rawProps }: Instance): Variables {
  const unchanged = originals.filter(([key]) => Object.hasOwn(variables, key) && variables[key] === rawProps[key]);
  return { ...variables, ...Object.fromEntries(unchanged) };
}

export function componentTemplate(template: CompiledTemplate): ComponentTemplate {
  return (instance, data, frame, out) => {
    const originals = instance.templateProps as Originals | undefined;
    const own = data === instance.rawProps ? instance.rawProps : toVariables(data);
    const variables = originals ? restore(own, originals, instance) : own;
    template.run(
      instance.scope.push(variables, "component"),
      frame,
      out,
      template.isStateless ? TemplateRun.stateless : new TemplateRun(),
    );
  };
}
