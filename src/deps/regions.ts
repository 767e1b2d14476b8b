import { NO_SCOPE, startOfLabels, withLabels } from "./labels.js";
import { TagScanner } from "./markup.js";

/** Scope labels start with this, and no other label does. */
export const SCOPE_PREFIX = "s";

const HAS_SCOPE = new RegExp(`^(?:[^" ]* )*?(?:${NO_SCOPE}|${SCOPE_PREFIX}\\w+)[" ]`, "i");

/** From this offset on, elements get this label, or none. */
type Change = readonly [offset: number, label: string | undefined];

/**
 * One render's regions of scoped CSS. A component's own code is written between two markers, and so is other code
 * inside it. When the pieces become text, each element takes the label of the innermost region that it starts in.
 */
export class Regions {
  // It has no character that means something in a tag, since a slot may stand among attributes.
  readonly opening: string = `~${crypto.randomUUID()}`;

  start(label: string): string {
    return `${this.opening}${label}~`;
  }

  get end(): string {
    return this.start("");
  }

  /** `isPart` says that the result may yet be written into another region. */
  resolve(html: string, isPart: boolean): string {
    const [first = "", ...pieces] = html.split(this.opening);
    const open: string[] = [];
    const changes: Change[] = [];
    let clean = first;
    for (const piece of pieces) {
      const label = piece.slice(0, piece.indexOf("~"));
      if (label === "") open.pop();
      else open.push(label);
      changes.push([clean.length, open.at(-1) === NO_SCOPE && !isPart ? undefined : open.at(-1)]);
      clean += piece.slice(label.length + 1);
    }
    return changes.length === 0 ? html : labelled(clean, changes);
  }
}

/** An element that an inner region has labelled keeps that label. */
export function withScope(tag: string, label: string, isSelfClosing: boolean): string {
  const own = startOfLabels(tag);
  return own === -1 || !HAS_SCOPE.test(tag.slice(own)) ? withLabels(tag, label, isSelfClosing) : tag;
}

function labelled(html: string, changes: readonly Change[]): string {
  const tags = new TagScanner(html);
  let result = "";
  let copied = 0;
  for (const [index, [start, label]] of changes.entries()) {
    const end = changes[index + 1]?.[0] ?? html.length;
    if (label === undefined) continue;
    // A tag that is found past the end is the next region's to label.
    if (tags.start < start) tags.position = Math.max(tags.position, start);
    while ((tags.start >= Math.max(start, copied) || tags.next()) && tags.start < end) {
      const tag = html.slice(tags.start, tags.end);
      const isStartTag = !tags.isEndTag && tag.endsWith(">");
      result += html.slice(copied, tags.start) + (isStartTag ? withScope(tag, label, tags.isSelfClosing) : tag);
      copied = tags.end;
    }
  }
  return result + html.slice(copied);
}
