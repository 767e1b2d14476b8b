import { tsPlugin } from "@sveltejs/acorn-typescript";
import { type AnyNode, type CallExpression, type Comment, Parser } from "acorn";
import { annotate, errors, type Source, TemplateError } from "../../tree/index.js";
import { linesForTranslators, type Message, type Occurrence, PendingComments } from "./message.js";
import { messagesInTemplate, type Syntax } from "./templates.js";

type Parameters = readonly (keyof Message)[];

const FUNCTIONS: ReadonlyMap<string, Parameters> = new Map([
  ["_", ["id"]],
  ["gettext", ["id"]],
  ["gettextLazy", ["id"]],
  ["ngettext", ["id", "plural"]],
  ["pgettext", ["context", "id"]],
  ["npgettext", ["context", "id", "plural"]],
]);
const MAY_HAVE_MESSAGES = /gettext|\b_\(|\{%\s*(?:block)?trans/;
const IS_TEMPLATE = /\{[{%]|<c-/;
/** Stands for a `${…}` in a string. No source file has it. */
const HOLE = "\0";

/** The plugin refuses two things that TypeScript allows: `<T extends U>() => …` in TSX, and `<const T>` in an interface. */
function lenient(Base: typeof Parser): typeof Parser {
  const { tsTryParseTypeParameters: parseTypeParameters } = Base.prototype as never as Record<
    string,
    (read: unknown) => unknown
  >;
  return class extends Base {
    declare tsParseConstModifier: unknown;
    reportReservedArrowTypeParam(): void {}
    tsTryParseTypeParameters(read = this.tsParseConstModifier): unknown {
      return parseTypeParameters?.call(this, read);
    }
  };
}

const WITHOUT_JSX = Parser.extend(tsPlugin(), lenient);
const WITH_JSX = Parser.extend(tsPlugin({ jsx: true }), lenient);

/** CommonJS and a browser's classic scripts need not be strict. If it is no script either, the module's error counts. */
function parseModuleOrScript({ name, text }: Source, onComment: Comment[]): AnyNode {
  const parser = /\.[cm]?ts$/.test(name) ? WITHOUT_JSX : WITH_JSX;
  const options = { ecmaVersion: "latest", locations: true, onComment } as const;
  try {
    return parser.parse(text, { ...options, sourceType: "module" });
  } catch (error) {
    onComment.length = 0;
    try {
      return parser.parse(text, { ...options, sourceType: "script", allowReturnOutsideFunction: true });
    } catch {
      throw error;
    }
  }
}

export function parseModule(source: Source, onComment: Comment[]): AnyNode {
  try {
    return parseModuleOrScript(source, onComment);
  } catch (error) {
    const { message, pos: offset = 0 } = error as Error & { pos?: number };
    const reason = `Cannot read this module: ${message.replace(/\.? \(\d+:\d+\)$/, "")}. Correct it, or leave it out with --ignore.`;
    throw annotate(errors.syntax(reason), { source, offset });
  }
}

/** All nodes, in the order of the source. */
export function* nodesIn(root: AnyNode): Generator<AnyNode> {
  const stack = [root];
  for (let node = stack.pop(); node !== undefined; node = stack.pop()) {
    yield node;
    const children = Object.values(node).flat() as (AnyNode | null | undefined)[];
    const nodes = children.filter((child): child is AnyNode => typeof child?.type === "string");
    for (const child of nodes.sort((a, b) => b.start - a.start)) stack.push(child);
  }
}

/** Looks through TypeScript's `as`, `satisfies` and `!`. */
function bare(node: AnyNode): AnyNode {
  // On a function's overload, `expression` is a boolean.
  const { expression } = node as { expression?: AnyNode | boolean };
  return node.type.startsWith("TS") && typeof expression === "object" ? bare(expression) : node;
}

/** The text of a string, or of a sum with a string in it. What only a run can tell is a `HOLE`. Its nodes join `pieces`. */
function textOf(given: AnyNode, pieces = new Set<AnyNode>()): string | undefined {
  const node = bare(given);
  pieces.add(node);
  if (node.type === "Literal") return typeof node.value === "string" ? node.value : undefined;
  if (node.type === "TemplateLiteral") return node.quasis.map(({ value }) => value.cooked ?? value.raw).join(HOLE);
  if (node.type === "TaggedTemplateExpression" && nameOf(node.tag) === "raw") {
    pieces.add(node.quasi);
    return node.quasi.quasis.map(({ value }) => value.raw).join(HOLE);
  }
  if (node.type !== "BinaryExpression" || node.operator !== "+") return undefined;
  const [left, right] = [textOf(node.left, pieces), textOf(node.right, pieces)];
  return (left ?? right) === undefined ? undefined : (left ?? HOLE) + (right ?? HOLE);
}

/** The name of a variable, or the last one of `locale.gettext`. */
function nameOf(given: AnyNode | null | undefined): string | undefined {
  const node = given && bare(given);
  if (node?.type === "Identifier") return node.name;
  return node?.type === "MemberExpression" && !node.computed ? nameOf(node.property) : undefined;
}

/** The functions, also under the names that the module gives them, as in `const { gettext: t } = useLocale()`. */
function functionsIn(program: AnyNode): Map<string | undefined, Parameters> {
  const functions = new Map<string | undefined, Parameters>(FUNCTIONS);
  const rename = (original: AnyNode | null | undefined, alias: AnyNode): void => {
    const parameters = FUNCTIONS.get(nameOf(original) ?? "");
    if (parameters !== undefined && alias.type === "Identifier") functions.set(alias.name, parameters);
  };
  for (const node of nodesIn(program)) {
    if (node.type === "ImportSpecifier") rename(node.imported, node.local);
    else if (node.type === "VariableDeclarator") rename(node.init, node.id);
    else if (node.type === "ObjectPattern")
      for (const each of node.properties) if (each.type === "Property") rename(each.key, each.value);
  }
  return functions;
}

/** Both texts of `gettext(isOpen ? "Close" : "Open")`. */
function choicesOf(given: AnyNode | undefined): string[] {
  const node = given && bare(given);
  if (node?.type === "ConditionalExpression") return [...choicesOf(node.consequent), ...choicesOf(node.alternate)];
  if (node?.type === "LogicalExpression") return [...choicesOf(node.left), ...choicesOf(node.right)];
  const text = node && textOf(node);
  return text === undefined ? [] : [text];
}

function messagesOfCall(call: CallExpression, parameters: Parameters): Message[] {
  return parameters.reduce<Message[]>(
    (messages, name, index) =>
      messages.flatMap((message) =>
        choicesOf(call.arguments[index]).map((text) => ({
          ...message,
          [name]: name === "id" ? text : text || undefined,
        })),
      ),
    [{ context: undefined, id: "", plural: undefined }],
  );
}

/** Line comments that follow each other are one comment. */
function joinComments(comments: readonly Comment[], text: string): Comment[] {
  const joined: Comment[] = [];
  for (const comment of comments) {
    const last = joined.at(-1);
    if (comment.type === "Line" && last?.type === "Line" && /^\n[ \t]*$/.test(text.slice(last.end, comment.start)))
      Object.assign(last, { value: `${last.value}\n${comment.value}`, end: comment.end });
    else joined.push({ ...comment, value: comment.value.replace(/^[ \t]*\*+/gm, "") });
  }
  return joined;
}

function messagesInString(text: string, node: AnyNode, source: Source, syntax: Syntax): Occurrence[] {
  const { start, end } = node.loc as NonNullable<AnyNode["loc"]>;
  try {
    const found = messagesInTemplate({ name: source.name, text }, syntax);
    // A `\n` in the string is no line of the module.
    return found.map((each) => ({ ...each, line: Math.min(start.line + each.line - 1, end.line) }));
  } catch (error) {
    if (!(error instanceof TemplateError)) throw error;
    throw annotate(errors.syntax(`In this template: ${error.reason}`), { source, offset: node.start });
  }
}

/** The messages of a module's calls and inline templates. `warn` hears of each that is put together as the code runs. */
export function messagesInModule(source: Source, syntax: Syntax, warn: (line: number) => void): Occurrence[] {
  if (!MAY_HAVE_MESSAGES.test(source.text)) return [];
  const parsed: Comment[] = [];
  const program = parseModule(source, parsed);
  const functions = functionsIn(program);
  const unread = joinComments(parsed, source.text).reverse();
  const comments = new PendingComments(source.text);
  const commentsBefore = (node: AnyNode): readonly string[] => {
    while ((unread.at(-1)?.end ?? Number.POSITIVE_INFINITY) <= node.start) {
      const { value, start, end } = unread.pop() as Comment;
      comments.add(linesForTranslators(value), start, end);
    }
    return comments.takeAt(node.start);
  };
  const found: Occurrence[] = [];
  const pieces = new Set<AnyNode>();
  for (const node of nodesIn(program)) {
    const parameters = node.type === "CallExpression" ? functions.get(nameOf(node.callee)) : undefined;
    if (parameters !== undefined) {
      const call = node as CallExpression;
      const texts = call.arguments.slice(0, parameters.length);
      const place = { line: call.loc?.start.line as number, comments: [call, ...texts].flatMap(commentsBefore) };
      for (const message of messagesOfCall(call, parameters)) found.push({ ...message, ...place });
    }
    // The pieces of a template are not read again, as one may open a tag that the next closes.
    const text = pieces.has(bare(node)) ? undefined : textOf(node, pieces);
    if (text === undefined || !IS_TEMPLATE.test(text)) continue;
    for (const each of messagesInString(text, node, source, syntax)) found.push(each);
  }
  return found.filter(({ context, id, plural, line }) => ![context, id, plural].join().includes(HOLE) || warn(line));
}
