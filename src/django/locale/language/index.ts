export { type DateFormats, ENGLISH_FORMATS } from "./date-formats.js";
export { dateWord } from "./date-words.js";
export { intlFor, nearestIntl } from "./intl.js";
export { formatsOf, separatorsOf } from "./languages.js";
export { avoidWrapping, fill, translated, translatedPlural } from "./messages.js";
export { ENGLISH_SEPARATORS, type Separators } from "./separators.js";
