import { sep } from "node:path";
import { type Engine, type EngineUnit, nameWithin, pathsOfModule } from "../engine/index.js";

/** The app, and the kits that are defined in this project and not installed. The commands look at these. */
export function ownUnits(engine: Engine): EngineUnit[] {
  return engine.project.services.units.all.filter(
    ({ kit }) =>
      kit === undefined ||
      pathsOfModule([kit.module]).some(
        (path) => nameWithin([process.cwd()], path)?.split("/").includes("node_modules") === false,
      ),
  );
}

/** The unit whose texts `djsx messages` gathers: the app, unless only a kit of the project has a place for them. */
export function unitToTranslate(engine: Engine): EngineUnit {
  return ownUnits(engine).find(({ settings }) => settings.localeDirs.length > 0) ?? engine.project.services.app;
}

/** The unit whose folders hold a file. The innermost folder counts, as an app's may hold a kit's. */
export function unitOfFile(engine: Engine, path: string): EngineUnit {
  const { app, units } = engine.project.services;
  const holders = units.all.flatMap((unit) =>
    unit.templates.folders.filter((folder) => path.startsWith(folder + sep)).map((folder) => ({ unit, folder })),
  );
  return holders.sort((a, b) => b.folder.length - a.folder.length)[0]?.unit ?? app;
}
