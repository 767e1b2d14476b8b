export type { TagArguments } from "./arguments.js";
export { tokenize } from "./lexer.js";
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
export { isQuote, unquote } from "./words.js";
