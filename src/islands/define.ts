import { createComponent, toDefinition } from "../jsx/index.js";
import {
  type AnyComponent,
  DEFINITION,
  type Definition,
  errors,
  type NodeWriter,
  nodeWriterOf,
  setNodeWriter,
  suggest,
  writePlainNode,
} from "../tree/index.js";
import { encodeProps } from "./encode.js";
import { isInIsland, islandTemplate } from "./write.js";

export const ISLAND_FILE: RegExp = /\.island\.m?[jt]sx?$/;

const MOMENTS = ["load", "idle", "visible"];
const MEDIA_QUERY = /\(.+\)|^(?:(?:not|only) )?(?:all|screen|print)$/s;

function checkWhen(when: unknown, path: string): string {
  if (typeof when === "string" && (MOMENTS.includes(when) || MEDIA_QUERY.test(when))) return when;
  const given = typeof when === "string" ? `'${when}'.${suggest(when, MOMENTS)}` : `a ${typeof when}.`;
  throw errors.invalidFile(
    path,
    `An island's 'when' must be "load", "idle", "visible" or a media query such as "(min-width: 40em)", not ${given}`,
  );
}

/**
 * Makes the default export of an island's module render as an island, wherever it is imported. To any other renderer
 * it stays a plain component. The build plugins add this call to each such module.
 * @internal
 */
export function markIsland(exported: Readonly<Record<string, unknown>>, path: string): void {
  const component = exported.default as (AnyComponent & { [DEFINITION]?: Definition }) | undefined;
  const when = checkWhen(exported.when ?? "load", path);
  const known = typeof component === "function" ? component[DEFINITION] : undefined;
  if (typeof component !== "function" || (known !== undefined && known.island === undefined))
    throw errors.invalidFile(path, "An island must have a plain Preact component as its default export.");
  const earlier = known?.component === component ? known.island : undefined;
  if (earlier?.when === when) return;
  if (earlier !== undefined && earlier.path !== path)
    throw errors.invalidFile(
      path,
      `This component is also the island ${earlier.path}, which has another 'when'. Export a function that renders it.`,
    );

  const name = path.replace(ISLAND_FILE, "").replace(/^.*[\\/](?!index$)|[\\/]index$/g, "");
  const defined = createComponent(name, () => ({
    ...toDefinition(component, { name }, undefined),
    island: { path, when },
    hasBrowserData: true,
    getJsData: (props, self) => ({ props: encodeProps(props, self.name), when }),
    write: islandTemplate(component),
  })) as { [DEFINITION]: Definition };
  const writeIsland = nodeWriterOf(defined) as NodeWriter<never>;
  Object.assign(component, { [DEFINITION]: defined[DEFINITION], doNotCallInTemplates: true });
  setNodeWriter(component, (node, scope, frame, out) =>
    (isInIsland(frame) ? writePlainNode : writeIsland)(node, scope, frame, out),
  );
}
