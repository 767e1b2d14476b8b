// What the small scripts of a streamed page call. Each takes itself out of the page.
import { endsElement, type Follower, fitsInTable, impliedParent, isTablePart } from "../nesting.js";
import { templatesBefore } from "./templates.js";

const comments = new Map<string, Comment>();
/** Scripts that have yet to run, each with the node that keeps its place. */
type Queue = [script: HTMLScriptElement, place: Text][];
/** Those of the latest part. */
let waiting: Queue = [];
/** Whether a node that we have placed was made for its own start tag. */
const hasTag = new WeakMap<Node, boolean>();
/** Paragraphs that were ended before their end tag. */
const cutShort = new WeakSet<Node>();
/** The components' scripts, in their order in the head. */
let started: Element[] = [];

/** For reading a node that may be a form, where a field called `after` or `parentNode` hides that member. */
function membersOf<Kind extends Node>(node: Kind): Kind {
  if (!(node instanceof HTMLFormElement)) return node;
  return new Proxy(node, {
    get(_, name) {
      const member: unknown = Reflect.get(HTMLFormElement.prototype, name, node);
      return typeof member === "function" ? member.bind(node) : member;
    },
  });
}

/** A page may have globals of its own called `Comment`, `Range` or `Text`, so this file uses none of those. */
function isComment(node: Node): node is Comment {
  return node.nodeType === document.COMMENT_NODE;
}

function nameOf(node: Node): string {
  return membersOf(node as Element).localName ?? "";
}

function parentOf(node: Node): Element {
  return membersOf(node).parentNode as Element;
}

function closest(element: Element, selector: string): Element | null {
  return membersOf(element).closest(selector);
}

function commentFor(text: string): Comment {
  if (!comments.has(text)) {
    const walker = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
    const strays: Comment[] = [];
    document.body ??= document.createElement("body");
    while (walker.nextNode()) {
      const comment = walker.currentNode as Comment;
      if (!/^\/?djsx[:@]/.test(comment.data)) continue;
      comments.set(comment.data, comment);
      if (!document.body.contains(comment)) strays.push(comment);
    }
    // A comment does not begin the body, as the content in its place would have.
    document.body.prepend(...strays);
  }
  return comments.get(text) as Comment;
}

function* siblingsAfter(node: Node): Generator<ChildNode> {
  for (let next = membersOf(node).nextSibling; next; next = membersOf(next).nextSibling) yield next;
}

/** Does for nodes what the parser does for tags: it ends and implies elements, and keeps text out of tables. */
class Parser {
  readonly cursor = document.createTextNode("");
  /** The end of a spot that is being moved. Nothing in it may leave it. */
  #spotEnd: string | undefined;

  get parent(): Element {
    return parentOf(this.cursor);
  }

  makeRoomFor(node: Node): void {
    while (!this.#spotEnd && endsElement(nameOf(node), nameOf(this.parent))) this.parent.after(this.cursor);
  }

  imply(name: string): Element {
    const element = document.createElement(name);
    hasTag.set(element, false);
    this.cursor.before(element);
    return element;
  }

  add(node: ChildNode): void {
    this.makeRoomFor(node);
    const [name, parentName] = [nameOf(node), nameOf(this.parent)];
    const implied = this.#spotEnd ? undefined : impliedParent(name, parentName);
    if (implied) {
      this.imply(implied).append(this.cursor);
      this.add(node);
      return;
    }
    const fits = name
      ? fitsInTable(name) || name === "form" || (node as Element).matches("input[type=hidden i]")
      : isComment(node) || !node.nodeValue?.trim();
    if (!fits && !this.#spotEnd && isTablePart(parentName)) this.parent.closest("table")?.before(node);
    // An element that is moved loses its focus and reloads its frames.
    else if (node === this.cursor.nextSibling) membersOf(node).after(this.cursor);
    else this.cursor.before(node);
    if (!isComment(node)) return;
    if (node.data === this.#spotEnd) this.#spotEnd = undefined;
    else if (node.data.startsWith("djsx:")) this.#spotEnd ??= `/${node.data}`;
  }

  /** Goes on with what follows `end`, until that is where it would be anyway. */
  resume(end: Node, tails: readonly (readonly ChildNode[])[], follower: Follower): void {
    let parent = parentOf(end);
    for (const tail of tails) {
      for (const node of tail) {
        const name = this.#spotEnd ? "" : nameOf(node);
        const isImplied = !(hasTag.get(node) ?? !(name === "tbody" && follower === "rows"));
        if (name === "tbody" && !hasTag.has(node)) follower = "";
        // It was implied for the next rows, or for a `</p>`, as such an element was not known to be open.
        const open = name && isImplied && closest(this.parent, name === "p" ? name : "thead,tbody,tfoot");
        if (open && open.parentNode === node.parentNode) {
          for (const row of [...node.childNodes]) this.add(row);
          node.remove();
          if (name === "p") open.after(this.cursor);
          continue;
        }
        this.makeRoomFor(node);
        if (this.parent === parent) return;
        this.add(node);
      }
      if (membersOf(parent).contains(this.cursor)) return;
      const twin = closest(this.parent, nameOf(parent));
      if (twin && parentOf(twin) === parentOf(parent)) membersOf(twin).after(this.cursor);
      // An end tag that finds no paragraph open makes an empty one.
      else if (follower === "/p" && nameOf(parent) === "p" && !cutShort.has(parent)) this.imply("p");
      cutShort.add(parent);
      parent = parentOf(parent);
    }
  }
}

/** Lays out some nodes in a spot's place, or else those that are in it, and removes its comments. */
function settle(id: number, follower: Follower, content?: ChildNode[]): void {
  const [start, end] = [commentFor(`djsx:${id}`), commentFor(`/djsx:${id}`)];
  // A script may have taken it out of the page.
  if (!start?.isConnected || !end?.isConnected) return;
  const range = document.createRange();
  range.setStartAfter(start);
  range.setEndBefore(end);
  if (content) range.deleteContents();
  // Misnested tags can part the two.
  if (start.parentNode !== end.parentNode) end.before(start);
  const nodes = content ?? [];
  for (const node of siblingsAfter(start)) {
    if (node === end) break;
    nodes.push(node);
  }
  // The server marks the end of content that leaves elements open.
  let last = nodes.at(-1);
  while (last && membersOf(last).lastChild) last = membersOf(last).lastChild as ChildNode;
  const parser = new Parser();
  const ancestors: Node[] = [];
  for (let each: Node | null = end; each && each !== document.body; each = parentOf(each)) ancestors.push(each);
  const firsts = ancestors.map((each) => membersOf(each).nextSibling);
  start.replaceWith(parser.cursor);
  for (const node of nodes) {
    hasTag.set(node, true);
    parser.add(node);
  }
  if (last && isComment(last) && last.data === "/djsx:0") last.replaceWith(parser.cursor);
  if (parser.parent !== end.parentNode)
    parser.resume(
      end,
      firsts.map((first) => (first ? [first, ...siblingsAfter(first)] : [])),
      follower,
    );
  parser.cursor.remove();
  end.remove();
}

/** Takes this script out of the page, and gives the templates before it. */
function takeTemplates(count: number): HTMLTemplateElement[] {
  const templates = templatesBefore(document.currentScript as Element, count);
  document.currentScript?.remove();
  return templates;
}

/** Takes this script out of the page, and gives the wrapper that the server has put around it and other scripts. */
function takeWrapper(): Element {
  const wrapper = document.currentScript?.closest("djsx-scripts") as Element;
  document.currentScript?.remove();
  return wrapper;
}

/** An embed may keep its script's parent, and write its elements there later. `put` gets those. */
function forward(wrapper: Element, put: (nodes: Node[]) => void): void {
  wrapper.remove();
  new MutationObserver(() => put([...wrapper.childNodes])).observe(wrapper, { childList: true });
}

function takeScripts(content: DocumentFragment): Queue {
  return [...content.querySelectorAll("script")].map((script) => {
    const place = document.createTextNode("");
    script.replaceWith(place);
    return [script, place];
  });
}

/** Runs scripts up to the next one that has a file. */
function runInline(queue: Queue): void {
  while (queue[0] && !queue[0][0].hasAttribute("src")) {
    const [script, place] = queue.shift() as Queue[0];
    place.replaceWith(script);
  }
}

/** Puts the content of the templates before this script in a spot's place. */
function swap(id: number, templates = 1, follower: Follower = ""): void {
  const contents = takeTemplates(templates).map((template) => {
    template.remove();
    return template.content;
  });
  waiting = contents.flatMap(takeScripts);
  settle(
    id,
    follower,
    contents.flatMap((content) => [...content.childNodes]),
  );
  runInline(waiting);
}

/** Puts the content of the templates before this script at a portal's target, after a new mark and before an old one. */
function put(mark: number, before: number, templates?: number, follower?: Follower): void {
  for (const text of [`djsx@${mark}`, `djsx:${-mark}`, `/djsx:${-mark}`]) {
    comments.set(text, document.createComment(text));
    commentFor(`djsx@${before}`)?.before(commentFor(text));
  }
  swap(-mark, templates, follower);
}

/** Removes the marks of the portals. */
function unmark(): void {
  document.currentScript?.remove();
  commentFor("");
  for (const [text, comment] of comments) if (text.includes("@")) comment.remove();
}

/** Only the parser waits for a file. So the server repeats a part's `<script src>` before this script. */
function loaded(): void {
  const wrapper = takeWrapper();
  const last = wrapper.lastChild;
  // With the script go the elements that it has written beside itself.
  waiting.shift()?.[1].replaceWith(...wrapper.childNodes);
  forward(wrapper, (nodes) => last?.after(...nodes));
  runInline(waiting);
}

/** Leaves a spot as it is for good. */
function keep(id: number, follower: Follower = ""): void {
  document.currentScript?.remove();
  settle(id, follower);
}

/** Shows a placeholder that the parser would not have kept between its spot's comments. */
function show(): void {
  const [template] = takeTemplates(1) as [HTMLTemplateElement];
  const queue = takeScripts(template.content);
  template.replaceWith(template.content);
  const runRest = (): void => {
    runInline(queue);
    const [script, place] = queue.shift() ?? [];
    for (const event of ["load", "error"]) script?.addEventListener(event, runRest);
    place?.replaceWith(script as Node);
  };
  runRest();
}

/** Starts the instances in the manifest before this script. Scripts move to the head, out of history snapshots. */
function start(scripts: number, order?: number[]): void {
  const wrapper = takeWrapper();
  const taken = [...wrapper.querySelectorAll(":scope>script,:scope>link")].slice(-scripts);
  const all = [...started, ...taken.slice(0, -1)];
  started = order?.map((index) => all[index] as Element) ?? all;
  document.head.append(...(order ? [...started, ...taken.slice(-1)] : taken));
  wrapper.before(...wrapper.childNodes);
  forward(wrapper, (nodes) => document.body.append(...nodes));
  // Callbacks may use what these define, and they run only when the whole page is parsed.
  if (!document.querySelector("script[defer][src],script[type=module]"))
    (window as { djsx?: { scan?(): void } }).djsx?.scan?.();
}

Object.assign(window, { djsxStream: { swap, put, unmark, loaded, keep, show, start } });
