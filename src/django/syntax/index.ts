export { parseWholeValue, type TagArguments } from "./arguments.js";
export { createSearch, type ElementFinder, type ReadyTag, tokenize } from "./lexer.js";
export type {
  Argument,
  FilterCall,
  InlineTag,
  Missing,
  Node,
  ParsedBody,
  ParsedExpression,
  Spread,
  SyntaxTree,
  Value,
  Variable,
} from "./nodes.js";
export { Parser, type ParserSettings } from "./parser.js";
export { Scanner } from "./scanner.js";
export { isQuote, isSpace, skipSpace, unquote } from "./words.js";
