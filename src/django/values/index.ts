export { codePoints, dictEntries, dictGet, isTruthy, lengthOf, repeatable, toList } from "./collections.js";
export { compare, contains, equals, valueUnder } from "./compare.js";
export { narrowInt, toFloat, toInt } from "./conversions.js";
export { readDate } from "./date-attributes.js";
export { asDecimal, Decimal, type Digits, decimal, exactDigits, parseDigits } from "./decimal.js";
export {
  asNumber,
  CONSTANTS,
  type Dict,
  isDict,
  isFloat,
  isList,
  isNode,
  isPlainObject,
  isText,
  Tuple,
  tuple,
  WholeFloat,
} from "./kinds.js";
export { titleCase } from "./letter-case.js";
export {
  type Callable,
  callIfFunction,
  callUnlessComponent,
  finishHandedOn,
  finishLookup,
  isComponent,
  isOrdinaryKey,
  lookup,
  lookupHandedOn,
  lookupUncalled,
  namesOf,
  property,
  TEMPLATE_NAMES,
} from "./lookup.js";
export {
  failsByBlank,
  isAbsent,
  kindOf,
  type MistakeFinder,
  mistakeInComparison,
  mistakeInRows,
  needs,
  needsWholeNumber,
} from "./mistakes.js";
export {
  AllItems,
  awaiting,
  bothOf,
  combine,
  later,
  operate,
  Pending,
  withRefusedSettled,
} from "./pending.js";
export { checkSize } from "./size.js";
export {
  codeEscape,
  conditionalEscape,
  floatText,
  hasOwnWayToPrint,
  isOnlyMarkup,
  REPR,
  repr,
  textOrHtml,
  toText,
} from "./text.js";
export { isQuery, isWebDict, listsOf } from "./web.js";
export { expandTabs, isBlank, SPACE, SPACES, splitLines, splitWords, strip, WORD } from "./whitespace.js";
