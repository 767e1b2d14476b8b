import { type ComponentTemplate, copyProps, type Instance, type Variables } from "../../../tree/index.js";
import { TemplateRun } from "../run.js";
import type { CompiledTemplate } from "../template.js";
import { toVariables } from "../variables.js";

/** Props that were made plain for JavaScript, as the calling template had them. */
type Originals = readonly (readonly [string, unknown])[];

/** A prop that the component passes on unchanged prints exactly as it would have in the caller. */
export function withOriginals(variables: Variables, { templateProps, rawProps }: Instance): Variables {
  if (!Array.isArray(templateProps)) return variables;
  const own = copyProps(variables);
  for (const [key, original] of templateProps as Originals)
    if (Object.hasOwn(own, key) && own[key] === rawProps[key]) own[key] = original;
  return own;
}

export function componentTemplate(template: CompiledTemplate): ComponentTemplate {
  return (instance, data, frame, out) => {
    const own = data === instance.givenProps ? (data as Variables) : toVariables(data);
    template.run(
      instance.scope.push(instance.templateProps === undefined ? own : withOriginals(own, instance), "component"),
      frame,
      out,
      template.isStateless ? TemplateRun.stateless : new TemplateRun(),
    );
  };
}
