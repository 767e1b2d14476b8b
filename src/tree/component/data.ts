import { inLanguageOf } from "../app/index.js";
import { errors } from "../errors/index.js";
import { andThen, inTurn, isThenable, type MaybePromise } from "../promises.js";
import { withBrowserData } from "./browser-data.js";
import { copyProps, type Props } from "./definition.js";
import type { Instance } from "./instance.js";
import { validate, validateInputs } from "./validate.js";

function checkData(data: unknown, instance: Instance): MaybePromise<Props> {
  if (data === undefined || data === null) return {};
  if (isThenable(data)) return checkWhenLoaded(data, instance);
  if (typeof data === "object" && !Array.isArray(data)) return data as Props;
  throw errors.invalidComponent(instance.name, "must return an object of variables from getTemplateData.");
}

function checkWhenLoaded(data: PromiseLike<unknown>, instance: Instance): Promise<Props> {
  return Promise.resolve(data).then((ready) => checkData(ready, instance));
}

function refine(loaded: MaybePromise<Props>, instance: Instance): MaybePromise<Props> {
  const { onRenderBefore, schemas, hasBrowserData } = instance.definition;
  const { onComponentData } = instance.hooks;
  let data = loaded;
  if (schemas.templateData !== undefined) {
    data = andThen(data, (given) => validate(schemas.templateData, given, "template data", instance));
  }
  if (hasBrowserData) data = withBrowserData(instance, data);
  if (onRenderBefore === undefined && onComponentData.length === 0) return data;
  return andThen(data, (given) => {
    // Hooks may change the data, which could be an object that other renders share.
    const own = copyProps(given);
    const extended = inTurn(onComponentData, undefined as unknown, (hook) => hook(instance, own));
    const hooked = andThen(extended, () => onRenderBefore?.(instance.props, instance.self, own));
    return andThen(hooked, () => own);
  });
}

function loadFromValid(instance: Instance): MaybePromise<Props> {
  const { getTemplateData } = instance.definition;
  const { props } = instance;
  const data =
    getTemplateData === undefined
      ? props
      : checkData(
          inLanguageOf(instance.frame.environment, () => getTemplateData(props, instance.self)),
          instance,
        );
  return instance.prepared.steps.refinesData ? refine(data, instance) : data;
}

function validateAndLoad(instance: Instance): MaybePromise<Props> {
  return andThen(validateInputs(instance), () => loadFromValid(instance));
}

/** What the component's template or `render` sees, once its schemas and hooks have had it. */
export function loadData(instance: Instance): MaybePromise<Props> {
  return instance.prepared.steps.validates ? validateAndLoad(instance) : loadFromValid(instance);
}
