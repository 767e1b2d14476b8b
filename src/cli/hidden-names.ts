// Registries and component packages share the app's names, so one may answer in another's place without a word.
import { join } from "node:path";
import { FORMATTERS } from "../django/index.js";
import { type Engine, type EngineUnit, kindOf, listFiles, Registry } from "../engine/index.js";
import { errors, type TemplateError } from "../tree/index.js";
import { shortPath } from "./output.js";

const AS_KIT = "Rename one, or make the library a kit.";

function byRegistries({ registry: own, settings }: EngineUnit): TemplateError[] {
  const listed = [
    ...settings.builtins.map((each, index) => [`the registry in builtins[${index}]`, each] as const),
    ...Object.entries(settings.libraries).map(([name, each]) => [`the library '${name}'`, each] as const),
  ];
  const registries = [["the app", own] as const, ...listed].filter(
    (entry): entry is readonly [(typeof entry)[0], Registry] => entry[1] instanceof Registry,
  );
  const tagOf = ({ settings: { tagFormatter: given = settings.tagFormatter } }: Registry, name: string): string =>
    (typeof given === "string" ? FORMATTERS[given] : given).startTag(name);
  return registries.flatMap(([place, registry], index) =>
    Object.entries(registry.all()).flatMap(([name, component]) => {
      // Two libraries meet only in a template that loads both, which has chosen their order.
      const hidden = registries
        .slice(0, index)
        .filter(([other]) => !other.startsWith("the library"))
        .findLast(
          ([, other]) =>
            other.has(name) && other.get(name) !== component && tagOf(other, name) === tagOf(registry, name),
        );
      return hidden === undefined
        ? []
        : errors.hiddenName(`The component '${name}' of ${place}`, `that of ${hidden[0]}`, AS_KIT);
    }),
  );
}

/** The app's own template in place of a package's is no mistake: that is how such a package is changed. */
function byPackages({ templates, settings, registry, cotton }: EngineUnit): TemplateError[] {
  const packages = templates.componentDirs.filter((folder) => !settings.componentDirs.includes(folder));
  const ofLoaders = new Set(templates.given.all.flatMap((loader) => [...(loader.names?.() ?? [])]));
  const ofCotton = new Map(
    Object.keys(registry.all()).flatMap((name) => (cotton?.pathsOf(name) ?? []).map((path) => [path, name] as const)),
  );
  return packages.flatMap((folder, index) =>
    listFiles(folder, Number.POSITIVE_INFINITY).flatMap((name) => {
      if (/\.(?:[cm]?[jt]sx?|map|md|json)$/.test(name)) return [];
      const later = packages.slice(index + 1).find((other) => kindOf(join(other, name)) === "file");
      const hidden =
        (later && shortPath(join(later, name))) ??
        (ofLoaders.has(name)
          ? `a loader's template '${name}'`
          : ofCotton.has(name) && `the component '${ofCotton.get(name)}' from Cotton's tags`);
      return hidden ? errors.hiddenName(shortPath(join(folder, name)), hidden, AS_KIT) : [];
    }),
  );
}

function ofKits({ registry }: EngineUnit): TemplateError[] {
  return Object.entries(registry.allInKits()).flatMap(([name, component]) =>
    registry.get(name) === component
      ? []
      : errors.hiddenName(
          `The app's component '${name}'`,
          "the kit's, but not from the kit's own templates",
          "Rename it, or put it in 'overrides'.",
        ),
  );
}

export function hiddenNames(engine: Engine): TemplateError[] {
  return [byRegistries, byPackages, ofKits].flatMap((find) => find(engine.project.services.app));
}
