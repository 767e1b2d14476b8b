import { DEPS_CHOICES, type DepsChoice } from "../../deps/index.js";
import { isTimeZone, Library, type StaticUrl, type UrlConverter, type Urls } from "../../django/index.js";
import type { ExtensionOptions } from "../../jsx/index.js";
import type { AnyComponent, DeclaredLocals, Equals, Limits, MaybePromise } from "../../tree/index.js";
import { ASSET_RULES, type AssetSettings, DependencyCollection } from "../assets/index.js";
import {
  COMPONENT,
  COUNT,
  checkOptions,
  FLAG,
  FUNCTION,
  isObject,
  listOf,
  OBJECT,
  objectOf,
  oneOf,
  type Rule,
  type Rules,
  TEXT,
  withoutUndefined,
} from "../check-options.js";
import type { Extension } from "../extensions/index.js";
import type { Kit } from "../kits/index.js";
import { type CallbackLoader, isEncoding, type TemplateLoader, toPath } from "../loading/index.js";
import { REGISTRY_RULES, Registry, type RegistrySettings } from "../registry.js";
import { HTTP_RULES, type HttpSettings } from "../routes/index.js";

/** @internal Variables that a server adds by itself. Those of context processors hide them. */
export const SERVER_VARIABLES = Symbol("djsx.serverVariables");

/** Gives variables to every template of a render that has a `request`. A promise needs an async render. */
export type ContextProcessor = (request: Request, locals: DeclaredLocals) => MaybePromise<object>;

/** Cotton's settings. */
export interface CottonOptions {
  /** The folder of the components, within the template folders. Default: `"cotton"`. */
  readonly dir?: string;
  /** Whether `<c-my-card>` is `my_card.html`, and not `my-card.html`. Default: `true`. */
  readonly snakeCasedNames?: boolean;
  /** Components see only their own variables and those of the context processors. Default: `false`. */
  readonly isolateByDefault?: boolean;
}

export interface CoreOptions extends RegistrySettings, AssetSettings, HttpSettings {
  /** Template sources by name. They come before `dirs`, which come before `loaders`. */
  readonly templates?: Readonly<Record<string, string>>;
  /** Folders of templates, relative to the working directory. */
  readonly dirs?: readonly (string | URL)[];
  /** Folders of components. Their `.html` files are components at once, and `discover()` imports their modules. Also searched for templates, after `dirs`. */
  readonly componentDirs?: readonly (string | URL)[];
  /** Folders of examples, which only `djsx preview` reads. Default: `["previews"]`. */
  readonly previewDirs?: readonly (string | URL)[];
  /** Installed npm packages whose component folders are added to `componentDirs`. */
  readonly componentPackages?: readonly string[];
  /** Libraries of components. Each key is the prefix of that kit's names: `{% component "acme/card" %}`. */
  readonly kits?: Readonly<Record<string, Kit>>;
  /** Components that replace a kit's wherever it is called, by names such as `"acme/button"`. */
  readonly overrides?: Readonly<Record<string, AnyComponent>>;
  /** Shows changed files on the next render, and turns on the error page. Default: whether `NODE_ENV` is `"development"`. */
  readonly development?: boolean;
  /** More sources of templates. Any Nunjucks loader fits. */
  readonly loaders?: readonly (TemplateLoader | CallbackLoader)[];
  /** The code page of files that are not UTF-8 and have no byte-order mark, such as `"windows-1252"`. */
  readonly encoding?: string;
  /** How many compiled templates are kept by name, and how many by source. Default: 1,000. */
  readonly templateCacheSize?: number;
  /** Default: `true`. */
  readonly autoescape?: boolean;
  /** Printed for a missing variable, with `%s` replaced by its name. Default: nothing. */
  readonly stringIfInvalid?: string;
  /**
   * Makes a missing variable an error, except in `if`, `for`, `firstof` and before the `default` filters.
   * `"all"` also makes it an error where a value of the wrong kind would give a blank or `False`.
   */
  readonly strict?: boolean | "all";
  /** Whether two objects are one value, such as two copies of a row. `undefined` leaves it to the usual rules. */
  readonly equals?: Equals;
  /** What may span lines: `{% %}` only (`"tags"`, the default), everything (`true`) or nothing (`false`). */
  readonly multilineTags?: boolean | "tags";
  /** Lets `{% debug %}` print the variables. */
  readonly debug?: boolean;
  /** An IANA name. Default: `"UTC"`. */
  readonly timeZone?: string;
  /** Default: `"en-us"`. */
  readonly language?: string;
  /** What `{% get_available_languages %}` lists. Default: just `language`. */
  readonly languages?: readonly string[];
  /** Folders that hold `<locale>/LC_MESSAGES/django.po` or `.mo`. */
  readonly localeDirs?: readonly (string | URL)[];
  /** The prefix for `{% static %}`, or a function of the path. Default: `"/static/"`. */
  readonly staticUrl?: StaticUrl;
  /** What `{% get_media_prefix %}` prints. */
  readonly mediaUrl?: string;
  /** Route patterns by name, or a function, for `{% url %}`. */
  readonly urls?: Urls;
  /** More kinds of parameters for the patterns of `urls`, by name. */
  readonly urlConverters?: Readonly<Record<string, UrlConverter>>;
  readonly contextProcessors?: readonly ContextProcessor[];
  /** What `{% load name %}` can load. */
  readonly libraries?: Readonly<Record<string, Library | Registry>>;
  /** What every template can use without loading it. */
  readonly builtins?: readonly (Library | Registry)[];
  /** The name that the dynamic component is registered under. Default: `"dynamic"`. */
  readonly dynamicComponentName?: string;
  /** Draws each field of a form with its label and errors: a component or its name. It gets the prop `field`. */
  readonly fieldComponent?: string | AnyComponent;
  /** Reads django-cotton's `<c-name>` tags, and finds `cotton/name.html` through the loaders. */
  readonly cotton?: boolean | CottonOptions;
  readonly extensions?: readonly Extension[];
  /** By extension name, the options that components have unless they give their own. */
  readonly extensionDefaults?: Partial<ExtensionOptions>;
  readonly limits?: Partial<Limits>;
}

/** What one render can be given. */
export interface RenderOptions {
  /** Where the components' JS and CSS go: a strategy, or a `collectDependencies()` result. Default: `"document"`. */
  readonly deps?: DepsChoice | DependencyCollection;
  /** @internal */
  readonly [SERVER_VARIABLES]?: Readonly<Record<string, unknown>>;
  /** For `self.request`, the context processors and `{% querystring %}`. */
  readonly request?: Request;
  /** The server's own values for this request, such as the user. For `useRequest()` and the context processors. */
  readonly locals?: object;
  /** Goes on every script and style that is added, for a Content-Security-Policy. */
  readonly nonce?: string;
  /** Ends the render: it rejects with the signal's reason, and starts no further component. */
  readonly signal?: AbortSignal;
  readonly language?: string;
  readonly timeZone?: string;
}

const PATH: Rule = [
  (value) => typeof value === "string" || (value instanceof URL && value.protocol === "file:"),
  "a path or a file URL",
];
const LANGUAGE: Rule = [
  (value) => typeof value === "string" && /^[a-z]{1,8}([-_@][a-z\d]{1,20}){0,6}$/i.test(value),
  'a language code such as "de" or "pt-br"',
];
const TIME_ZONE: Rule = [
  (value) => typeof value === "string" && isTimeZone(value),
  'an IANA time zone such as "Europe/Paris"',
];
const TAGS: Rule = [(value) => value instanceof Library || value instanceof Registry, "a Library or a Registry"];

export const CORE_RULES: Rules<CoreOptions> = {
  ...REGISTRY_RULES,
  ...ASSET_RULES,
  ...HTTP_RULES,
  templates: objectOf(TEXT),
  dirs: listOf(PATH),
  componentDirs: listOf(PATH),
  previewDirs: listOf(PATH),
  componentPackages: listOf(TEXT),
  kits: objectOf([isObject, "a defineKit() result"]),
  overrides: objectOf([(value) => typeof value === "function", "a component"]),
  development: FLAG,
  loaders: listOf([
    (value) => isObject(value) && typeof value.getSource === "function",
    "an object with a getSource method",
  ]),
  encoding: [
    (value) => typeof value === "string" && isEncoding(value),
    'the name of an encoding, such as "windows-1252" or "shift_jis"',
  ],
  templateCacheSize: COUNT,
  autoescape: FLAG,
  stringIfInvalid: TEXT,
  strict: oneOf([true, false, "all"]),
  equals: FUNCTION,
  multilineTags: oneOf([true, false, "tags"]),
  debug: FLAG,
  timeZone: TIME_ZONE,
  language: LANGUAGE,
  languages: listOf(LANGUAGE),
  localeDirs: listOf(PATH),
  staticUrl: [(value) => typeof value === "string" || typeof value === "function", "a string or a function"],
  mediaUrl: TEXT,
  urls: [(value) => isObject(value) || typeof value === "function", "an object of route patterns, or a function"],
  urlConverters: objectOf(OBJECT),
  contextProcessors: listOf(FUNCTION),
  libraries: objectOf(TAGS),
  builtins: listOf(TAGS),
  dynamicComponentName: TEXT,
  fieldComponent: COMPONENT,
  cotton: [(value) => typeof value === "boolean" || isObject(value), "true, false or an object of Cotton's settings"],
  extensions: listOf([(value) => isObject(value) && typeof value.name === "string", "an object with a name"]),
  extensionDefaults: OBJECT,
  limits: OBJECT,
};

const [isStrategy, strategies] = oneOf(DEPS_CHOICES);

export const RENDER_RULES: Rules<RenderOptions> = {
  deps: [(value) => isStrategy(value) || value instanceof DependencyCollection, strategies],
  request: OBJECT,
  locals: OBJECT,
  nonce: TEXT,
  signal: [(value) => value instanceof AbortSignal, "an AbortSignal"],
  language: LANGUAGE,
  timeZone: TIME_ZONE,
};

const LIMIT_RULES: Rules<Partial<Limits>> = {
  templateSize: COUNT,
  nesting: COUNT,
  depth: COUNT,
  requestedSize: COUNT,
  promises: COUNT,
};

const COTTON_RULES: Rules<CottonOptions> = {
  dir: [
    (value) => typeof value === "string" && /^[^./\\][^/\\]*(\/[^./\\][^/\\]*)*$/.test(value),
    'a folder within the template folders, such as "cotton"',
  ],
  snakeCasedNames: FLAG,
  isolateByDefault: FLAG,
};

function resolveCotton(given: CoreOptions["cotton"]): Settings["cotton"] {
  if (!given) return undefined;
  const options = given === true ? {} : given;
  checkOptions(options, COTTON_RULES, "Cotton's settings");
  return { dir: "cotton", snakeCasedNames: true, isolateByDefault: false, ...withoutUndefined(options) };
}

type Optional = "encoding" | "equals" | "fieldComponent" | "urls" | keyof AssetSettings | keyof HttpSettings;

export interface Settings
  extends Omit<Required<CoreOptions>, Optional | "dirs" | "componentDirs" | "localeDirs" | "limits" | "cotton">,
    AssetSettings,
    HttpSettings {
  readonly encoding: string | undefined;
  readonly equals: Equals | undefined;
  readonly fieldComponent?: string | AnyComponent;
  readonly urls: Urls | undefined;
  readonly dirs: readonly string[];
  readonly componentDirs: readonly string[];
  readonly localeDirs: readonly string[];
  readonly limits: Limits;
  readonly cotton: Required<CottonOptions> | undefined;
}

/** Django writes `pt_BR` as `pt-br`. */
export function normaliseLanguage(code: string): string {
  return code.toLowerCase().replaceAll("_", "-");
}

/** Fills in the defaults of options that have passed `CORE_RULES`. */
export function resolveSettings(options: CoreOptions): Settings {
  const {
    dirs = [],
    componentDirs = [],
    localeDirs = [],
    limits = {},
    language = "en-us",
    languages = [language],
  } = options;
  checkOptions(limits, LIMIT_RULES, "the limits");
  return {
    templates: {},
    previewDirs: ["previews"],
    componentPackages: [],
    kits: {},
    overrides: {},
    development: process.env.NODE_ENV === "development",
    loaders: [],
    encoding: undefined,
    templateCacheSize: 1000,
    autoescape: true,
    stringIfInvalid: "",
    strict: false,
    equals: undefined,
    multilineTags: "tags",
    debug: false,
    timeZone: "UTC",
    staticUrl: "/static/",
    mediaUrl: "",
    urls: undefined,
    urlConverters: {},
    contextProcessors: [],
    libraries: {},
    builtins: [],
    contextBehavior: "django",
    tagFormatter: "component",
    dynamicComponentName: "dynamic",
    extensions: [],
    extensionDefaults: {},
    ...withoutUndefined(options),
    language: normaliseLanguage(language),
    languages: languages.map(normaliseLanguage),
    cotton: resolveCotton(options.cotton),
    dirs: dirs.map(toPath),
    componentDirs: componentDirs.map(toPath),
    localeDirs: localeDirs.map(toPath),
    limits: {
      templateSize: 1_000_000,
      nesting: 200,
      depth: 500,
      requestedSize: 1_000_000,
      promises: 200_000,
      ...withoutUndefined(limits),
    },
  };
}
