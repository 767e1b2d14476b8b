import { basename, dirname, isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import { type Code, errors, isThenable, mayGoUnobserved } from "../tree/index.js";
import { listFiles, readFrom } from "./files.js";
import type { LoadedSource, TemplateLoader } from "./loaders.js";
import { toPath } from "./settings.js";

export interface ComponentFile extends LoadedSource {
  /** The name that a loader has it under. */
  readonly name?: string;
}

function folderOf(module: string | undefined): string | undefined {
  if (module?.startsWith("file:")) return dirname(fileURLToPath(module));
  return module !== undefined && isAbsolute(module) ? dirname(module) : undefined;
}

/** Reads a component's template, JS or CSS: from its URL, beside its module, or else from the loaders. */
export function readComponentFile(
  code: Code,
  component: string,
  loaders: readonly TemplateLoader[],
  encoding: string | undefined,
): ComponentFile {
  if ("text" in code) return { src: code.text };
  const { file, module } = code;
  const [folder, name] =
    typeof file === "string" ? [folderOf(module), file] : [dirname(toPath(file)), basename(toPath(file))];
  const beside = folder === undefined && !isAbsolute(name) ? undefined : readFrom(folder ?? "", name, encoding);
  if (beside !== undefined) return beside;
  const asked = typeof file === "string" ? loaders : [];
  for (const loader of asked) {
    const found = loader.getSource(name);
    if (isThenable(found)) {
      mayGoUnobserved(found);
      throw errors.invalidComponent(
        component,
        `needs '${name}' at once, but an async loader was asked for it. Put the file in one of the 'dirs'.`,
      );
    }
    if (found) return { src: found.src, path: found.path ?? name, name };
  }
  const known = [
    ...(folder === undefined ? [] : listFiles(folder)),
    ...asked.flatMap((loader) => [...(loader.names?.() ?? [])]),
  ];
  const places = [folder, asked.length > 0 && "the engine's templates and dirs"].filter(Boolean).join(" and in ");
  throw errors.componentFileNotFound(name, component, known, places);
}
