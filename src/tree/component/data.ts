import { errors } from "../errors/index.js";
import { andThen, type MaybePromise } from "../promises.js";
import { withBrowserData } from "./browser-data.js";
import type { Props } from "./definition.js";
import { componentData } from "./hooks.js";
import type { Instance } from "./instance.js";
import { validate } from "./validate.js";

export function checkData(data: unknown, instance: Instance): Props {
  if (data === undefined || data === null) return {};
  if (typeof data === "object" && !Array.isArray(data)) return data as Props;
  throw errors.invalidComponent(instance.name, "must return an object of variables from getTemplateData.");
}

/** What the component's template or `render` sees, once its schemas and hooks have had it. */
export function loadData(instance: Instance): MaybePromise<Props> {
  const { getTemplateData, onRenderBefore, schemas, hasBrowserData } = instance.definition;
  let data: MaybePromise<Props> = instance.props;
  if (getTemplateData !== undefined) {
    data = andThen(getTemplateData(instance.props, instance.self), (given) => checkData(given, instance));
  }
  if (schemas.templateData !== undefined) {
    data = andThen(data, (given) => validate(schemas.templateData, given, "template data", instance));
  }
  if (hasBrowserData) data = withBrowserData(instance, data);
  if (onRenderBefore === undefined && instance.hooks.onComponentData.length === 0) return data;
  return andThen(data, (given) => {
    // Hooks may change the data, which could be an object that other renders share.
    const own = { ...given };
    const hooked = andThen(componentData(instance, own), () => onRenderBefore?.(instance.props, instance.self, own));
    return andThen(hooked, () => own);
  });
}
