import { type CallAssets, checksum, type Region } from "../../deps/index.js";
import { inLanguageOf } from "../app/index.js";
import { errors } from "../errors/index.js";
import { declareVariable, isVariableName, type Output, SafeString } from "../output/index.js";
import { andThen, isThenable, type MaybePromise, mayGoUnobserved } from "../promises.js";
import { copyProps, type Props } from "./definition.js";
import type { Instance } from "./instance.js";
import { validate } from "./validate.js";

/** What one instance sends to its script and to its styles. */
export interface BrowserData {
  readonly jsData: Props;
  readonly cssData: Props;
}

/** The instance's data, which hooks may still change. */
export function browserDataOf({ extras }: Instance): BrowserData {
  extras.browserData ??= { jsData: {}, cssData: {} };
  return extras.browserData;
}

function load(instance: Instance, kind: "Js" | "Css"): MaybePromise<Props> {
  const { definition } = instance;
  const get = kind === "Js" ? definition.getJsData : definition.getCssData;
  const schema = kind === "Js" ? definition.schemas.jsData : definition.schemas.cssData;
  const loading = get && inLanguageOf(instance.frame.environment, () => get(instance.props, instance.self));
  const data = andThen(loading, (given) => {
    if (typeof (given ?? {}) !== "object" || Array.isArray(given))
      throw errors.invalidComponent(instance.name, `must return an object from get${kind}Data.`);
    return validate(schema, (given ?? {}) as Props, `${kind.toUpperCase()} data`, instance);
  });
  return isThenable(data) ? mayGoUnobserved(data) : data;
}

/** A copy, since hooks may change it and other renders may share the original. */
function own(data: Props): Props {
  const plain = typeof data.toJSON === "function" ? data.toJSON() : data;
  return plain instanceof Map ? Object.fromEntries(plain) : copyProps(plain);
}

/** Loads the JS and CSS data while `templateData` loads, and gives the latter once all three are there. */
export function withBrowserData(instance: Instance, templateData: MaybePromise<Props>): MaybePromise<Props> {
  const pending = isThenable(templateData) ? mayGoUnobserved(templateData) : templateData;
  const js = load(instance, "Js");
  const css = load(instance, "Css");
  return andThen(js, (jsData) =>
    andThen(css, (cssData) => {
      instance.extras.browserData = { jsData: own(jsData), cssData: own(cssData) };
      return pending;
    }),
  );
}

function expandCollections(_key: string, value: unknown): unknown {
  return value instanceof Map ? Object.fromEntries(value) : value instanceof Set ? [...value] : value;
}

function toJson(data: Props, { name }: Instance): string {
  try {
    const json = JSON.stringify(data);
    // A replacer is slow, and only needed where a Map or Set may have come out as `{}`.
    return json.includes("{}", 1) ? JSON.stringify(data, expandCollections) : json;
  } catch (error) {
    const reason = String((error as Error).message).split("\n")[0];
    throw errors.invalidComponent(name, `has JS data that is not JSON (${reason}). Return plain data from getJsData.`);
  }
}

function toDeclarations(data: Props, instance: Instance): string {
  const declarations = Object.entries(data).map(([name, value]) => {
    const refuse = (problem: string): Error =>
      errors.invalidComponent(instance.name, `has the CSS variable '${name}', ${problem}`);
    if (!isVariableName(name)) throw refuse("which is not a valid name. Use letters, digits, '-' and '_'.");
    if (value === undefined || value === null) return declareVariable(name, undefined);
    if ((typeof value === "object" && !(value instanceof SafeString)) || typeof value === "function")
      throw refuse("whose value is not a string or a number. Turn it into text in getCssData.");
    return declareVariable(name, String(value));
  });
  return declarations.join(" ");
}

function addVariables(instance: Instance, data: Props, out: Output): string | undefined {
  const declarations = toDeclarations(data, instance);
  if (declarations === "") return undefined;
  const { idPrefix } = instance.frame.boundary;
  // Values that hold an id change when a recording is replayed, and their label must change with them.
  const holdsId = idPrefix !== undefined && declarations.includes(idPrefix.length > 1 ? idPrefix.slice(1) : idPrefix);
  const label = `v${holdsId ? instance.self.id : checksum(declarations)}`;
  out.deps.add({ kind: "variables", label, declarations });
  return label;
}

/** Sends the instance's data. Gives a region to write it in, if its script or CSS variables must find its root elements. */
export function addBrowserData(instance: Instance, out: Output): Region | undefined {
  const data = instance.ownExtras?.browserData;
  const scriptId = instance.prepared.assets?.scriptId;
  let labels = data && addVariables(instance, data.cssData, out);
  let call: CallAssets | undefined;
  if (scriptId !== undefined) {
    const { id } = instance.self;
    call = {
      kind: "call",
      scriptId,
      id,
      name: instance.name,
      json: data ? inLanguageOf(instance.frame.environment, () => toJson(data.jsData, instance)) : "{}",
      roots: 0,
    };
    out.deps.add(call);
    labels = labels === undefined ? id : `${id} ${labels}`;
  }
  return labels === undefined ? undefined : { kind: "region", html: "", scope: undefined, roots: labels, call };
}
