import type { StandardSchemaV1 } from "@standard-schema/spec";
import {
  type AnyComponent,
  type Code,
  DEFINITION,
  type Definition,
  errors,
  type ModulePlaces,
  type SlotRule,
} from "../tree/index.js";
import type { Media } from "./browser-options.js";
import { listMedia } from "./media.js";

type Options = Readonly<Record<string, unknown>>;

const FUNCTIONS = [
  "render",
  "getTemplateData",
  "getJsData",
  "getCssData",
  "onRenderBefore",
  "onRender",
  "onRenderAfter",
] as const;
const SCHEMAS = ["props", "args", "templateData", "jsData", "cssData"] as const;
const TEXTS = ["name", "template", "js", "css"] as const;
const FILES = ["templateFile", "jsFile", "cssFile"] as const;
/** A component gives at most one of each group. Giving any hides the whole group of its parent. */
const GROUPS = [
  ["render", "template", "templateFile"],
  ["js", "jsFile"],
  ["css", "cssFile"],
] as const;

/** The options that do not belong to an extension. */
export const CORE_OPTIONS: readonly string[] = [
  ...FUNCTIONS,
  ...SCHEMAS,
  ...TEXTS,
  ...FILES,
  "media",
  "scopedCss",
  "slots",
  "extends",
];

function isSchema(value: unknown): value is StandardSchemaV1 {
  return typeof (value as StandardSchemaV1 | null | undefined)?.["~standard"]?.validate === "function";
}

function isDeclaration(value: unknown): boolean {
  return typeof (value as SlotRule | null)?.required === "boolean";
}

function check(options: Options): void {
  const name = String(options.name ?? "anonymous");
  const require = (keys: readonly string[], isRight: (value: unknown) => boolean, wanted: string): void => {
    const wrong = keys.find((key) => options[key] !== undefined && !isRight(options[key]));
    if (wrong !== undefined) throw errors.invalidComponent(name, `needs ${wanted} as its '${wrong}'.`);
  };
  require(FUNCTIONS, (value) => typeof value === "function", "a function");
  require(SCHEMAS, isSchema, "a Standard Schema, such as one from zod or valibot,");
  require(TEXTS, (value) => typeof value === "string", "a string");
  require(FILES, (value) => typeof value === "string" || value instanceof URL, "a path or a URL");
  require(["scopedCss"], (value) => typeof value === "boolean", "true or false");
  require(["slots"], (value) =>
    isSchema(value) ||
    (typeof value === "object" &&
      Object.values(value ?? [null]).every(isDeclaration)), "an object of slot() declarations");
  require(["extends"], (value) => typeof value === "function" && DEFINITION in value, "a defineComponent() result");
  for (const group of GROUPS) {
    const given = group.filter((key) => options[key] !== undefined);
    if (given.length > 1) throw errors.invalidComponent(name, `has both '${given[0]}' and '${given[1]}'. Keep one.`);
  }
}

function inherit(parent: Options, own: Options): Options {
  const hidden = new Set<string>(["name", ...GROUPS.filter((group) => group.some((key) => key in own)).flat()]);
  const merged = { ...Object.fromEntries(Object.entries(parent).filter(([key]) => !hidden.has(key))), ...own };
  return parent.defaults && own.defaults ? { ...merged, defaults: { ...parent.defaults, ...own.defaults } } : merged;
}

/** Checks a component's options and merges in its parent's. `module` finds the module that defines it. */
export function toDefinition(component: AnyComponent, own: Options, module: ModulePlaces | undefined): Definition {
  check(own);
  const parent = (own.extends as { [DEFINITION]: Definition } | undefined)?.[DEFINITION];
  const options = parent === undefined ? own : inherit(parent.options, own);
  const code = (kind: "template" | "js" | "css"): Code | undefined => {
    const [text, file] = [options[kind], options[`${kind}File`]];
    if (text !== undefined) return own[kind] === undefined ? parent?.[kind] : { text: text as string };
    if (file === undefined) return undefined;
    // An inherited file stays beside the parent's module.
    return own[`${kind}File`] === undefined ? parent?.[kind] : { file: file as string | URL, module };
  };
  const { name, props, args, slots, templateData, jsData, cssData } = options as Definition["schemas"] & {
    name?: string;
  };
  const { render, getTemplateData, onRenderBefore, onRender, onRenderAfter } = options as Partial<Definition>;
  const { getJsData, getCssData } = options as Partial<Definition>;
  return {
    component,
    name,
    options,
    modules: [...(parent?.modules ?? []), module ?? []],
    template: code("template"),
    js: code("js"),
    css: code("css"),
    hasScopedCss: (options.scopedCss as boolean | undefined) ?? String(options.cssFile).endsWith(".scoped.css"),
    media: listMedia(own.media as Media | undefined, parent, module, name ?? "anonymous"),
    schemas: { props, args, templateData, jsData, cssData, slots: isSchema(slots) ? slots : undefined },
    slots: isSchema(slots) ? undefined : (slots as Definition["slots"]),
    render,
    getTemplateData,
    getJsData,
    getCssData,
    hasBrowserData: (getJsData ?? getCssData ?? jsData ?? cssData) !== undefined,
    onRenderBefore,
    onRender,
    onRenderAfter,
  };
}

export function namesFiles(options: Options): boolean {
  return options.media !== undefined || FILES.some((key) => typeof options[key] === "string");
}
