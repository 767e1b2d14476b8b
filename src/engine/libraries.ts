import {
  type CompilerSettings,
  type ComponentSource,
  type CottonFiles,
  createComponentLibrary,
  createCottonSyntax,
  FORMATTERS,
  type Library,
  standardBuiltins,
  standardLibraries,
} from "../django/index.js";
import { errors } from "../tree/index.js";
import type { Extension, Extensions } from "./extensions/index.js";
import { Registry, type RegistryListener } from "./registry.js";
import type { Settings } from "./settings/index.js";

/** The tags of a registry's components, as this engine's settings and extensions have them. */
function libraryOf(
  registry: Registry,
  isOwn: boolean,
  settings: Settings,
  standard: readonly Library[],
  extensions: Extensions,
): readonly [Library, ComponentSource] {
  const { contextBehavior = settings.contextBehavior, tagFormatter: formatter = settings.tagFormatter } =
    registry.settings;
  const tagFormatter = typeof formatter === "string" ? FORMATTERS[formatter] : formatter;
  const listener: RegistryListener = {
    check(name) {
      const tag = tagFormatter.startTag(name);
      if (!/^[^\s"']+$/.test(tag))
        throw errors.invalidComponent(
          name,
          `would have the tag '${tag}', which is not one word. Register it under another name.`,
        );
      if ([library, ...standard].some(({ tags, givesWay }) => tags.has(tag) && !givesWay)) {
        throw errors.invalidComponent(
          name,
          `would hide the built-in tag {% ${tag} %}. Register it under another name.`,
        );
      }
    },
    changed: (hook, name, component) => extensions.notify(hook, { registry, name, component }),
  };
  // The library holds the listener, which the registry holds only weakly.
  const source = {
    listener,
    changes: registry,
    contextBehavior,
    tagFormatter,
    get: (name: string) => registry.get(name),
    has: (name: string) => registry.has(name),
    names: () => Object.keys(registry.all()),
  };
  const library = createComponentLibrary(source);
  extensions.notify("onRegistryCreated", { registry });
  extensions.notifyWhenCollected(registry, "onRegistryDeleted", { settings: registry.settings });
  registry.listen(listener, isOwn);
  return [library, source];
}

const NO_COTTON_FILES: CottonFiles = {
  isolateByDefault: false,
  find: () => undefined,
  pathsOf: () => [],
  notFound: errors.notInKit,
};

/** All the tags and filters of the app or of one kit. A kit has no `ofKits`. */
export function gatherLibraries(
  settings: Settings,
  own: Registry,
  extensions: Extensions,
  cottonFiles: CottonFiles | undefined,
  ofKits: Readonly<Record<string, Library>> | undefined,
): Pick<CompilerSettings, "builtins" | "libraries" | "elementsIn"> & { readonly registries: readonly Registry[] } {
  // In a kit, the app's extensions may add names, but take the place of none.
  const [beneath, above] = ofKits === undefined ? [extensions.all, []] : [[], extensions.all];
  const builtinsOf = ({ builtins }: Extension): readonly Library[] => builtins ?? [];
  const librariesOf = ({ libraries }: Extension): Readonly<Record<string, Library>> => libraries ?? {};
  const standard = [...standardBuiltins(settings), ...above.flatMap(builtinsOf)];
  const [ownLibrary, source] = libraryOf(own, true, settings, standard, extensions);
  const cotton = cottonFiles && createCottonSyntax(cottonFiles, source);
  // An app needs no `cotton` setting to write `<c-acme.card>`, nor a kit to read the variables of an app's Cotton file.
  const keys = ofKits === undefined ? [] : Object.keys(settings.kits);
  const mayMeetCotton = ofKits === undefined || keys.length > 0;
  const { elementsIn } = cotton ?? (mayMeetCotton ? createCottonSyntax(NO_COTTON_FILES, source, keys) : {});
  const made = new Map([[own, ownLibrary]]);
  const toLibrary = (given: Library | Registry): Library => {
    if (!(given instanceof Registry)) return given;
    if (!made.has(given)) made.set(given, libraryOf(given, false, settings, standard, extensions)[0]);
    return made.get(given) as Library;
  };
  const builtins = [
    ...beneath.flatMap(builtinsOf),
    ...(cotton ? [cotton.library] : []),
    ...standard,
    ...[own, ...settings.builtins].map(toLibrary),
  ];
  const named = [
    ofKits ?? {},
    ...beneath.map(librariesOf),
    standardLibraries(settings),
    { component_tags: own },
    cotton ? { cotton: cotton.library } : {},
    ...above.map(librariesOf),
    settings.libraries,
  ];
  const libraries = new Map(
    named.flatMap((each) => Object.entries<Library | Registry>(each)).map(([name, given]) => [name, toLibrary(given)]),
  );
  return { builtins, libraries, elementsIn, registries: [...made.keys()] };
}
