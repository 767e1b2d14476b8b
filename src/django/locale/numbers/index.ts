export { filesizeformat } from "./filesizeformat.js";
export { floatformat } from "./floatformat.js";
export { apnumber, intcomma, intword, ordinal } from "./humanize.js";
export { localizeNumber } from "./localize-number.js";
