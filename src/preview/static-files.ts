// Only an app's server knows where its static files are, so the gallery looks in the usual places.
import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { contentTypeOf, type Engine, kindOf, refusalOf } from "../engine/index.js";

/** A sheet, script, image or font in `public`, or one under the `staticUrl` in `static` or `public`. */
export function staticFile({ project: { settings } }: Engine, pathname: string): Response | undefined {
  const { staticUrl } = settings;
  const prefix = typeof staticUrl === "string" ? staticUrl.replace(/^\/?/, "/") : "/static/";
  const places: [folder: string, name: string][] = [["public", pathname]];
  if (pathname.startsWith(prefix))
    for (const folder of ["static", "public"]) places.push([folder, pathname.slice(prefix.length)]);
  for (const [folder, name] of places) {
    const path = join(resolve(folder), decodeURIComponent(name));
    if (kindOf(path) === "file" && refusalOf(path, [resolve(folder)], settings) === undefined)
      return new Response(readFileSync(path), {
        headers: { "content-type": contentTypeOf(path), "cache-control": "no-cache" },
      });
  }
  return undefined;
}
