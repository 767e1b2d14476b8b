export { codePoints, dictEntries, dictGet, isTruthy, lengthOf, toList } from "./collections.js";
export { compare, contains, equals } from "./compare.js";
export { narrowInt, toFloat, toInt } from "./conversions.js";
export {
  asNumber,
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
  isComponent,
  isOrdinaryKey,
  lookup,
  lookupHandedOn,
  lookupUncalled,
  property,
} from "./lookup.js";
export { kindOf, mistakeInComparison } from "./mistakes.js";
export {
  AllItems,
  awaiting,
  bothOf,
  combine,
  isAsyncIterable,
  later,
  operate,
  Pending,
  refuseUnsettled,
  withRefusedSettled,
} from "./pending.js";
export { conditionalEscape, floatText, REPR, repr, toText } from "./text.js";
export { expandTabs, isBlank, SPACES, splitLines, splitWords } from "./whitespace.js";
