export { parseWholeValue, type TagArguments } from "./arguments.js";
export { withFilter } from "./expression.js";
export { createSearch, type ElementFinder, type ReadyTag, tokenize } from "./lexer.js";
export type * from "./nodes.js";
export { type OpenTag, Parser, type ParserSettings } from "./parser.js";
export { Scanner } from "./scanner.js";
export { bodiesOf, findNodes, fixedText, isBlockSuper, operandsOf, pathsOf, valuesOf, walk } from "./walk.js";
export { isQuote, isSpace, skipSpace, splitWords, unquote } from "./words.js";
