export { type DateFormats, ENGLISH_FORMATS, formatsOf } from "./date-formats.js";
export { dateWord } from "./date-words.js";
export { intlFor, nearestIntl } from "./intl.js";
export { avoidWrapping, fill, translated, translatedPlural } from "./messages.js";
export { ENGLISH_SEPARATORS, type Separators, separatorsOf } from "./separators.js";
