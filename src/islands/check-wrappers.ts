// Refuses HTML in which a browser would drop or move an island's wrappers.
import { endsElement, HtmlScanner, OpenElements } from "../deps/index.js";
import { DEFAULT_SLOT, errors, type Fill, type Instance } from "../tree/index.js";

/** Elements that work only directly inside a certain parent, so that no wrapper can stand around them. */
const BOUND_TO_PARENT =
  /^(?:tr|td|th|thead|tbody|tfoot|caption|colgroup|col|option|optgroup|summary|legend|source|track)$/;
/** Elements that take no wrapper as their content. */
const CLOSED_TO_WRAPPERS = /^(?:table|thead|tbody|tfoot|tr|colgroup|select|optgroup|option|svg|math|template|picture)$/;
/** Nothing inside these ends a paragraph around them. */
const SHIELDS = ["button", "object", "svg", "template"];

export function describeSlot(name: string): string {
  return name === DEFAULT_SLOT ? "its children" : `the slot '${name}'`;
}

function follow(scanner: HtmlScanner, open: OpenElements): void {
  if (scanner.kind === "end") open.close(scanner.name);
  else if (scanner.kind === "start" && !scanner.isSelfClosing) open.open(scanner.name);
}

function isInParagraph(open: OpenElements): boolean {
  return open.has("p") && !SHIELDS.some((name) => open.has(name));
}

export function checkFirstElement(html: string, instance: Instance, what: string): void {
  const scanner = new HtmlScanner(html);
  while (scanner.next() && scanner.kind === "comment");
  if (scanner.kind === "start" && BOUND_TO_PARENT.test(scanner.name))
    throw errors.invalidIsland(
      instance.name,
      `cannot have a <${scanner.name}> at the top of ${what}, as a wrapper stands around that. Include the element's parent, such as the whole <table>, or keep to what is inside it.`,
    );
}

/**
 * Checks that each `<djsx-slot>` in the island's own HTML is one to a browser. `marks` are their start tags' ends.
 * Gives those that stand in a paragraph.
 */
export function checkSlots(html: string, instance: Instance, marks: ReadonlyMap<number, Fill>): Set<number> {
  const inParagraph = new Set<number>();
  const unseen = new Map(marks);
  const scanner = new HtmlScanner(html);
  const open = new OpenElements();
  const refuse = ({ name }: Fill, place: string): Error =>
    errors.invalidIsland(
      instance.name,
      `cannot show ${describeSlot(name)} in ${place}, as a wrapper stands around them. Make that element a part of them, or pass the data as a prop.`,
    );
  while (unseen.size > 0 && scanner.next()) {
    const fill = unseen.get(scanner.end);
    if (fill !== undefined && CLOSED_TO_WRAPPERS.test(open.innermost)) throw refuse(fill, `a <${open.innermost}>`);
    if (fill !== undefined && open.place === "svg") throw refuse(fill, "an <svg>");
    if (unseen.delete(scanner.end) && isInParagraph(open)) inParagraph.add(scanner.end);
    follow(scanner, open);
  }
  for (const fill of unseen.values()) throw refuse(fill, "an element that holds only text, such as a <textarea>");
  return inParagraph;
}

/** A block would end the paragraph and the wrappers in it, and hydration would then remove the block. */
export function checkInline(html: string, instance: Instance, { name }: Fill): void {
  const scanner = new HtmlScanner(html);
  const open = new OpenElements();
  open.open("p");
  while (scanner.next()) {
    if (scanner.kind === "start" && isInParagraph(open) && endsElement(scanner.name, "p"))
      throw errors.invalidIsland(
        instance.name,
        `cannot show ${describeSlot(name)} in a <p>, as a browser ends that at their <${scanner.name}>. Use a <div> in place of the <p>.`,
      );
    follow(scanner, open);
  }
}

/** A browser puts a `<tbody>` around such rows. Preact then makes them anew, without what was typed into them. */
export function hasBareRows(html: string): boolean {
  return /(?:<table\b[^>]*>|<\/(?:caption|colgroup|thead|tbody)>)<tr\b/.test(html);
}
