export { localeBuiltins } from "./builtins.js";
export { humanizeLibrary } from "./humanize.js";
export { l10nLibrary } from "./l10n.js";
export { tzLibrary } from "./tz.js";
