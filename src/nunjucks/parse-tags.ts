import { checksum } from "../deps/index.js";
import { EXTENSION_NAME, nodes, type Parser, type SyntaxNode, type Token } from "./internals.js";
import { type Arguments, parseArguments } from "./parse-arguments.js";

/** Our tags, each with the words that stand alone in it. */
const FLAGS = { component: ["only"], fill: [], slot: ["default", "required"], provide: [] } as const;

export type TagName = keyof typeof FLAGS;

const END_OF_FILE = "end-of-file";

interface FileState {
  /** Tells a tag at run time which template it stands in. */
  readonly key: string;
  readonly blocks: SyntaxNode[];
}

const files = new WeakMap<Parser, FileState>();

/** Has the parser meet one more tag after the last real token, where the hoisted blocks go. */
function addLastTag({ tokens }: Parser): void {
  const next = tokens.nextToken.bind(tokens);
  const place = { lineno: 0, colno: 0 };
  const extra: Token[] = [
    { type: "block-start", value: "", ...place },
    { type: "symbol", value: END_OF_FILE, ...place },
  ];
  tokens.nextToken = () => next() ?? extra.shift() ?? null;
}

function stateOf(parser: Parser): FileState {
  let state = files.get(parser);
  if (state === undefined) {
    state = { key: checksum(parser.tokens.str), blocks: [] };
    files.set(parser, state);
  }
  return state;
}

function readsSlot({ keyed }: Arguments): boolean {
  return keyed.some((node) => node.typename !== "Dict" || node.findAll(nodes.Pair).some(isAlias));
}

function isAlias(pair: SyntaxNode): boolean {
  return ["data", "fallback"].includes((pair as unknown as { key: SyntaxNode }).key.value as string);
}

/**
 * A fill that reads its slot's data has to run later. A block is the one thing that Nunjucks compiles to a function
 * with no ties to the code around it, so the body becomes a block that nothing shows. Gives the block's name.
 */
function hoist(parser: Parser, body: SyntaxNode, offset: number): string {
  for (const { name, lineno, colno } of body.findAll(nodes.FunCall)) {
    if (name?.value !== "caller" && name?.value !== "super") continue;
    const remedy = `Put it in a variable before the component: {% set content = ${name.value}() %}.`;
    parser.fail(`A fill with data= or fallback= runs too late to call ${name.value}(). ${remedy}`, lineno, colno);
  }
  const { key, blocks } = stateOf(parser);
  const name = `djsx_${key.replace(/\W/g, "_")}_${offset}`;
  if (blocks.length === 0) addLastTag(parser);
  blocks.push(new nodes.Block(0, 0, new nodes.Symbol(0, 0, name), body));
  return name;
}

function parseBody(parser: Parser, { value: tag, lineno, colno }: Token): SyntaxNode {
  const body = parser.parseUntilBlocks(`end${tag}`);
  if (parser.peekToken() === null)
    parser.fail(`This {% ${tag} %} is not closed. Add {% end${tag} %}, or end it with / %}.`, lineno, colno);
  parser.advanceAfterBlockEnd();
  return body;
}

/**
 * A tag becomes a call that opens it, its body, and a call that closes it. The body stays ordinary Nunjucks, so blocks,
 * `caller()` and async filters work in it.
 */
function parseTag(parser: Parser, token: Token): SyntaxNode {
  const { value: tag, lineno, colno } = token;
  const { str, index, tags } = parser.tokens;
  const offset = str.lastIndexOf(tags.BLOCK_START, index - 1);
  const found = parseArguments(parser, FLAGS[tag as TagName]);
  parser.advanceAfterBlockEnd(tag);
  const list = (children: SyntaxNode[]): SyntaxNode => new nodes.NodeList(lineno, colno, children);
  const array = (children: SyntaxNode[]): SyntaxNode => new nodes.Array(lineno, colno, children);
  const literal = (value: unknown): SyntaxNode => new nodes.Literal(lineno, colno, value);
  const body = found.isSelfClosing ? list([]) : parseBody(parser, token);
  const args = [
    ...[tag, stateOf(parser).key, offset].map(literal),
    ...[found.positional, found.keyed, found.flags.map(literal)].map(array),
  ];
  const isLate = tag === "fill" && readsSlot(found);
  // A literal that is not a string is emitted as code, and `frame` is where compiled code keeps its variables.
  if (isLate) args.push(literal(hoist(parser, body, offset)), literal({ toString: () => "frame" }));
  const open = new nodes.CallExtension(EXTENSION_NAME, "open", list(args));
  const close = new nodes.CallExtension(EXTENSION_NAME, "close", list([literal(tag)]));
  return list(isLate ? [open, close] : [open, body, close]);
}

export const TAG_NAMES: readonly string[] = [...Object.keys(FLAGS), END_OF_FILE];

export function parse(parser: Parser): SyntaxNode {
  const token = parser.nextToken() as Token;
  if (token.value !== END_OF_FILE) return parseTag(parser, token);
  return new nodes.If(0, 0, new nodes.Literal(0, 0, false), new nodes.NodeList(0, 0, stateOf(parser).blocks));
}
