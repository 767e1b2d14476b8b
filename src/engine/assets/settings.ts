import { listOf, type Rule, type Rules } from "../check-options.js";

/** The settings for the files that browsers load. */
export interface AssetSettings {
  /** Where assets are served: a path, or the URL of a CDN that holds what `djsx collect` wrote. Default: `"/djsx/"`. */
  readonly assetPrefix?: string;
  /** Endings of names, or patterns, of the component files that may be served. Default: JS, CSS, images and fonts. */
  readonly staticFilesAllowed?: readonly (string | RegExp)[];
  /** Those that never are, even if allowed. Default: templates, TypeScript, JSX and Python. */
  readonly staticFilesForbidden?: readonly (string | RegExp)[];
}

const PATTERNS: Rule = listOf([
  (value) => typeof value === "string" || value instanceof RegExp,
  'an ending such as ".css", or a regular expression',
]);

export const ASSET_RULES: Rules<AssetSettings> = {
  assetPrefix: [
    (value) => typeof value === "string" && !/[?#]|(^|\/)\.\.?(\/|$)/.test(value),
    'a path such as "/assets/", or a URL without a query',
  ],
  staticFilesAllowed: PATTERNS,
  staticFilesForbidden: PATTERNS,
};
