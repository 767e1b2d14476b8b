// Vite builds several entries only as ES modules. A classic script is one of those, joined with the chunks that it imports.
import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import type { ResolvedBuildEnvironmentOptions, Rolldown } from "vite";
import { contentTypeOf } from "../../engine/index.js";
import { CLASSIC_URL, needsModule, textOf } from "../client-build.js";

const OUTPUT_URL = /new URL\((["'`])(?:\.\/)?([\w.-]+)([?#][^"'`]*)?\1,\s*import\.meta\.url\)\.href/g;
const CHUNKS_TO_PRELOAD = /__vite__mapDeps\(\[[\d,]*\]\)/g;

/** A classic script needs no route, so it holds its images. Workers stay files. */
function selfContained(code: string, outputs: ReadonlyMap<string, Uint8Array>): string {
  return code.replace(CHUNKS_TO_PRELOAD, "[]").replace(OUTPUT_URL, (whole, _quote, name: string, rest = "") => {
    const bytes = outputs.get(name);
    if (bytes === undefined || name.endsWith(".js")) return whole;
    const type = contentTypeOf(name).replace(" ", "");
    return JSON.stringify(`data:${type};base64,${Buffer.from(bytes).toString("base64")}${rest.replace(/^[^#]*/, "")}`);
  });
}

/** The bundler that this Vite uses, which the project need not depend on itself. */
async function importRolldown(): Promise<typeof Rolldown> {
  const vite = createRequire(import.meta.url).resolve("vite");
  return import(pathToFileURL(createRequire(vite).resolve("rolldown")).href);
}

/** `chunk` is the name of the output that was built from `source`. */
export async function toClassicScript(
  source: string,
  chunk: string,
  outputs: ReadonlyMap<string, Uint8Array>,
  { minify, target }: Pick<ResolvedBuildEnvironmentOptions, "minify" | "target">,
): Promise<string> {
  const { build } = await importRolldown();
  const fromOutputs: Rolldown.Plugin = {
    name: "djsx-outputs",
    resolveId: (id) => (outputs.has(id.replace("./", "")) ? id.replace("./", "") : { id, external: true }),
    load: (name) => selfContained(textOf(outputs.get(name)), outputs),
  };
  try {
    const { output } = await build({
      input: chunk,
      plugins: [fromOutputs],
      platform: "browser",
      logLevel: "silent",
      tsconfig: false,
      transform: { target: target || undefined, define: { "import.meta.url": CLASSIC_URL } },
      write: false,
      output: { format: "iife", codeSplitting: false, minify: minify !== false, comments: false },
    });
    return output[0].code;
  } catch (error) {
    throw /top-level await/i.test(String(error)) ? needsModule(source) : error;
  }
}
