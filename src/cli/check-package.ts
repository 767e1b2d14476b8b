// Whether a kit's package has all that the kit reads.

import { join, resolve } from "node:path";
import { type Kit, kindOf, kitOf, listFiles, nameWithin, pathsOfModule, twinOf, withHost } from "../engine/index.js";
import { createEngine } from "../index.js";
import { errors, followDefinitions, siteOf, type TemplateError } from "../tree/index.js";
import { importModule } from "./import-module.js";
import type { KitPackage } from "./kit-package.js";
import { shortPath } from "./output.js";
import { publishedFiles } from "./own-package.js";

const FOLDERS = ["componentDirs", "dirs", "localeDirs"] as const;
/** What an author keeps beside the components, and no render reads. A module counts only if it is discovered. */
const FOR_AUTHORS =
  /(?<!\.client)\.(?:[cm]?[jt]sx?|map|md|pot|snap)$|\.(?:test|spec|stories|d)\.|(?:^|\/)(?:tests?|__\w+__)\//;

/** Another file that serves in this one's place. */
function standInFor(path: string): string {
  return (path.endsWith(".js") ? path : twinOf(path)).replace(
    /django\.([mp])o$/,
    (_, kind) => `django.${kind === "m" ? "p" : "m"}o`,
  );
}

function neededIn(folder: string): string[] {
  return listFiles(folder, Number.POSITIVE_INFINITY).filter((name) => !FOR_AUTHORS.test(name));
}

/** The files that an app reads to load each of the kit's components. */
async function filesOf(kit: Kit): Promise<string[]> {
  const engine = createEngine({ kits: { kit } });
  const modules = await engine.discover(importModule);
  const { services } = engine.project;
  const read = new Set<string>();
  await withHost({ onRead: (path) => read.add(path) }, () => {
    for (const [definition, name] of services.registered()) {
      try {
        services.prepare(definition, name);
      } catch {
        // The check of the templates reports it.
      }
    }
  });
  const inFolders = FOLDERS.flatMap((kind) => kit.settings[kind]).flatMap((folder) =>
    neededIn(folder).map((name) => join(folder, name)),
  );
  return [...modules, ...inFolders, ...[...read].filter((path) => kindOf(path) === "file")];
}

/** A component that no kit lists is the app's, and its template would have the app's names and settings. */
function unlisted(modules: readonly string[]): TemplateError[] {
  const all = followDefinitions()();
  const parents = new Set(all.map(({ options }) => options.extends));
  return all.flatMap((definition) => {
    const { component, template } = definition;
    const site = siteOf(component);
    const [module = ""] = pathsOfModule(site && [site.module]);
    if (template === undefined || kitOf(definition) || parents.has(component) || !modules.includes(module)) return [];
    return errors.invalidFile(
      `${shortPath(module)}:${site?.line}`,
      "No kit lists this component, so its template would have each app's names and settings. Add it to 'components'.",
    );
  });
}

/** For a kit whose build copies its folders: the files that it has not copied. */
function notCopied(source: Kit, built: Kit): TemplateError[] {
  return FOLDERS.flatMap((kind) =>
    source.settings[kind].flatMap((folder, index) => {
      const copy = built.settings[kind][index] ?? folder;
      return neededIn(folder)
        .filter((name) => [name, standInFor(name)].every((each) => kindOf(join(copy, each)) !== "file"))
        .map((name) =>
          errors.leftOutOfPackage(shortPath(join(folder, name)), `Have the build put it in ${shortPath(copy)}.`),
        );
    }),
  );
}

/** `checked` are the kits of the project's config, which may be the sources of those in the package. */
export async function checkPackage(
  { manifest, modules, kits }: KitPackage,
  checked: readonly Kit[],
): Promise<TemplateError[]> {
  const packed = new Set((await publishedFiles(process.cwd(), manifest)).map((name) => resolve(name)));
  const needed = new Set(modules);
  for (const kit of kits) for (const path of await filesOf(kit)) needed.add(path);
  const missing = [...needed].filter(
    (path) =>
      !packed.has(path) &&
      !packed.has(standInFor(path)) &&
      !/(?:^|\/)node_modules\//.test(nameWithin([process.cwd()], path) ?? path),
  );
  const [built, source] = [kits, checked].map((each) => (each.length === 1 ? each[0] : undefined));
  return [
    ...missing.map((path) => errors.leftOutOfPackage(shortPath(path))),
    ...(built && source ? notCopied(source, built) : []),
    ...unlisted(modules),
  ];
}
