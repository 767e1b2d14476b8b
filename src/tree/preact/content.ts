import type { Props } from "../component/index.js";
import { SafeString } from "../output/index.js";
import { isPreactNode } from "../preact-internals.js";
import { mayGoUnobserved } from "../promises.js";

/** `isChild` is false for what stands in another prop than `children`. Return false to leave out what is inside. */
type Visitor = (item: object, isChild: boolean) => boolean;

function isRecord(value: object): value is Props {
  return Object.getPrototypeOf(value) === Object.prototype && !isPreactNode(value);
}

/** Visits the nodes, lists, promises and functions in some content, and in its nodes' props. Calls none of them. */
export function visitContent(content: unknown, visit: Visitor, isChild = true, entersRecords = true): void {
  if (typeof content === "function") visit(content, isChild);
  if (typeof content !== "object" || content === null) return;
  if (Array.isArray(content)) {
    if (visit(content, isChild)) for (const item of content) visitContent(item, visit, isChild, entersRecords);
  } else if (isRecord(content)) {
    // One level reaches `slots={{ … }}` and `tabs={[{ title: … }]}`, and stays out of the depths of data.
    if (!entersRecords) return;
    for (const name of Object.getOwnPropertyNames(content))
      visitContent(Object.getOwnPropertyDescriptor(content, name)?.value, visit, false, false);
  } else if (visit(content, isChild) && isPreactNode(content) && !(content instanceof SafeString)) {
    const props = content.props as Props | undefined;
    for (const name in props) {
      const value = props[name];
      if (typeof value !== "string") visitContent(value, visit, isChild && name === "children");
    }
  }
}

/** For content that is written late or never. A promise in it that rejects meanwhile must not crash the process. */
export function observePromisesIn(content: unknown): void {
  const seen = new Set<object>();
  visitContent(content, (item) => {
    if (item instanceof Promise) mayGoUnobserved(item);
    return seen.size < seen.add(item).size;
  });
}
