import type { Bundled } from "../engine/index.js";

/** What a bundler made of a file, and all the files that went into it. */
export interface Processed extends Bundled {
  readonly inputs: readonly string[];
  readonly css?: string | undefined;
}

/** A bundler's own ways with code for browsers. */
export interface BrowserPipeline {
  /** As one plain script. */
  script(path: string): Promise<Processed>;
  /** `undefined` if the bundler would change nothing but its layout. */
  style(path: string, css: string): Promise<Processed | undefined>;
}

export const CLIENT_SCRIPT: RegExp = /\.client\.m?tsx?$/;
export const STYLE: RegExp = /\.(?:css|s[ac]ss|less)$/;

/** `undefined` for a file that goes to browsers as it is. */
export async function processFile(
  path: string,
  text: string,
  pipeline: BrowserPipeline,
): Promise<Processed | undefined> {
  if (CLIENT_SCRIPT.test(path)) return pipeline.script(path);
  // Sass starts the names of files that are only imported with `_`.
  const isSheet = STYLE.test(path) && !/[\\/]_[^\\/]*\.(?:s[ac]ss|less)$/.test(path) && !/\{%|\{\{/.test(text);
  return isSheet ? pipeline.style(path, text) : undefined;
}
