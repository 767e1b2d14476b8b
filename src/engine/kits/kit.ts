import { isAbsolute } from "node:path";
import {
  type AnyComponent,
  COPY,
  copyErrorFor,
  type Definition,
  definitionOf,
  errors,
  ownCopy,
  siteAbove,
  watchPlain,
} from "../../tree/index.js";
import { checkOptions, listOf, objectOf, type Rule, type Rules } from "../check-options.js";
import { host } from "../host/index.js";
import { Registry } from "../registry.js";
import { CORE_RULES, type CoreOptions, resolveSettings, type Settings } from "../settings/index.js";

type Components = Readonly<Record<string, AnyComponent>>;
type Builtins = NonNullable<CoreOptions["builtins"]>;
type Libraries = NonNullable<CoreOptions["libraries"]>;

const FOLDERS = ["componentDirs", "dirs", "localeDirs"] as const;
const GIVEN = [
  "templates",
  "builtins",
  "libraries",
  "tagFormatter",
  "contextBehavior",
  "cotton",
  "autoescape",
] as const;
/** These too decide what a template means, so a kit has their defaults in any app. */
const FIXED = [
  "componentPackages",
  "dynamicComponentName",
  "encoding",
  "loaders",
  "multilineTags",
  "strict",
  "stringIfInvalid",
] as const;

/** What `defineKit` takes. The settings are those of an engine, and each one left out has its default in any app. */
export interface KitOptions<
  Given extends Components = Components,
  Always extends Builtins = Builtins,
  Loadable extends Libraries = Libraries,
> extends Pick<CoreOptions, (typeof FOLDERS | typeof GIVEN)[number]> {
  /** Components by name, beside those in `componentDirs`. */
  readonly components?: Given;
  /** What each of the kit's templates can use. An app gets them with `{% load acme %}`. */
  readonly builtins?: Always;
  /** What the kit's templates can load. An app gets one with `{% load acme/name %}`. */
  readonly libraries?: Loadable;
}

type OwnSettings = Pick<Settings, (typeof FOLDERS | typeof GIVEN | typeof FIXED)[number]>;

function pick<From, Name extends keyof From>(from: From, names: readonly Name[]): Pick<From, Name> {
  return Object.fromEntries(names.map((name) => [name, from[name]])) as Pick<From, Name>;
}

// A relative path would start from the working directory of whichever app has the kit.
const FOLDER_LIST: Rule = listOf([
  (value) => (typeof value === "string" ? isAbsolute(value) : value instanceof URL && value.protocol === "file:"),
  'an absolute path or a file URL, such as new URL("components", import.meta.url)',
]);

const KIT_RULES: Rules<KitOptions> = {
  ...pick(CORE_RULES, GIVEN),
  components: objectOf([(value) => typeof value === "function", "a component"]),
  componentDirs: FOLDER_LIST,
  dirs: FOLDER_LIST,
  localeDirs: FOLDER_LIST,
};

const owners = new WeakMap<AnyComponent, { readonly kit: Kit; readonly edition: number | undefined }>();

/** A library of components, for an engine's `kits`. Make one with `defineKit`. */
export class Kit<
  Given extends Components = Components,
  Always extends Builtins = Builtins,
  Loadable extends Libraries = Libraries,
> {
  /** These three are as `defineKit` was given them. `djsx check --types` reads their types. */
  readonly components: Given;
  readonly builtins: Always;
  readonly libraries: Loadable;
  /** @internal */
  readonly [COPY] = ownCopy;
  /** @internal The path or URL of the module that defined it. */
  readonly module = siteAbove(defineKit)?.module ?? "";
  /** @internal */
  readonly settings: OwnSettings;

  /** @internal */
  constructor(options: KitOptions<Given, Always, Loadable>) {
    checkOptions<KitOptions>(options, KIT_RULES, "a kit's options");
    const { components, ...settings } = options;
    this.components = Object.freeze({ ...components }) as Given;
    this.settings = pick(resolveSettings(settings), [...FOLDERS, ...GIVEN, ...FIXED]);
    const { builtins, libraries } = this.settings;
    this.builtins = builtins as Always;
    this.libraries = libraries as Loadable;
    const registries = [...builtins, ...Object.values(libraries)].filter((each) => each instanceof Registry);
    for (const listed of [this.components, ...registries.map((registry) => registry.all())])
      for (const component of Object.values(listed)) this.claim(component);
  }

  /** @internal A component stays with its first kit, unless a development server has since run that module again. */
  claim(component: AnyComponent): void {
    const [known, edition] = [owners.get(component), host()?.edition];
    if (known !== undefined && (known.edition === edition || foldersOf(known.kit) !== foldersOf(this))) return;
    owners.set(component, { kit: this, edition });
    watchPlain(component);
  }
}

function foldersOf({ settings }: Kit): string {
  return FOLDERS.map((kind) => settings[kind]).join();
}

/** The kit whose names and settings a component runs with. One that inherits its content runs with its parent's. */
export function kitOf({ component, options, template, render }: Definition): Kit | undefined {
  const parent = options.extends === undefined ? undefined : definitionOf(options.extends);
  const inherits = parent !== undefined && template === parent.template && render === parent.render;
  return (inherits ? kitOf(parent) : undefined) ?? owners.get(component)?.kit;
}

/**
 * Makes a library of components that works the same in any app. Its templates use its own names and settings.
 *
 * @example
 * const acme = defineKit({ components: { badge: defineComponent({ template: "<b>{{ label }}</b>" }) } });
 * createEngine({ kits: { acme } }).renderString('{% component "acme/badge" label="New" / %}'); // <b>New</b>
 */
export function defineKit<
  Given extends Components = Record<never, never>,
  const Always extends Builtins = [],
  Loadable extends Libraries = Record<never, never>,
>(options: KitOptions<Given, Always, Loadable>): Kit<Given, Always, Loadable> {
  return new Kit(options);
}

export function checkKit(key: string, kit: unknown): asserts kit is Kit {
  if (!/^[\p{L}\p{N}][\p{L}\p{N}_-]*$/u.test(key))
    throw errors.invalidSetting(
      "kits",
      `has the key '${key}', which cannot be a prefix. Use one word, such as "acme".`,
    );
  if (!(kit instanceof Kit))
    throw (
      copyErrorFor(kit, `The kit '${key}'`) ??
      errors.invalidSetting("kits", `needs a defineKit() result as '${key}'. Check how the kit is imported.`)
    );
}
