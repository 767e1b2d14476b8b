import { fitsInTable, impliedParent, isTablePart } from "../nesting.js";
import type { OpenElements } from "../open-elements.js";
import { HtmlScanner } from "../scanner.js";

/** What a browser needs to know to put some HTML into a page that it has parsed already. */
export interface Part {
  /** A parser keeps it all in the element around it, and is in the same state after it. */
  readonly isContained: boolean;
  /** The HTML, cut so that each piece can be parsed as a `<template>`, whose first tag decides which others count. */
  readonly pieces: readonly string[];
  /** Its `<script src>` elements. */
  readonly files: readonly string[];
}

const TABLE_TAG = /^(?:t[rdh]|tbody|thead|tfoot|caption|col|colgroup)$/;
/** Shows the browser which elements are open at the end. */
export const OPEN_END = "<!--/djsx:0-->";

/** Reads HTML that stands inside the elements `around`. */
export function readPart(html: string, around: OpenElements): Part {
  const elements = around.copy();
  const scanner = new HtmlScanner(html);
  const [cuts, files] = [[0], [] as string[]];
  let [outerDepth, isContained, read, previous] = [around.depth, true, 0, ""];
  let fileStart: number | undefined;
  /** How deep its own outermost table is. A parser moves what does not fit only as far as that. */
  let tableDepth = Infinity;
  const isInOuterTable = (): boolean => elements.depth <= tableDepth && isTablePart(elements.innermost);
  const noteText = (end?: number): void => {
    if (isInOuterTable() && html.slice(read, end).trim() !== "") isContained = false;
  };
  for (let isText = true; scanner.next(); isText = !scanner.isOpaque) {
    const { kind, name, start, end } = scanner;
    if (isText) noteText(start);
    read = end;
    if (fileStart !== undefined) files.push(html.slice(fileStart, end));
    fileStart = undefined;
    if (kind === "comment") continue;
    if (kind === "end") elements.close(name);
    else elements.makeRoomFor(name);
    outerDepth = Math.min(outerDepth, elements.depth);
    if (elements.depth <= tableDepth) tableDepth = Infinity;
    if (kind === "end") continue;
    if (isInOuterTable() && !fitsInTable(name)) isContained = false;
    if (elements.depth === outerDepth) {
      if (impliedParent(name, elements.innermost)) isContained = false;
      if (previous && previous !== name && (TABLE_TAG.test(name) || TABLE_TAG.test(previous))) cuts.push(start);
      previous = name;
    }
    if (name === "table") tableDepth = Math.min(tableDepth, elements.depth);
    if (name === "script" && !elements.has("template") && scanner.attributes().some((each) => each.name === "src"))
      fileStart = start;
    if (!scanner.isSelfClosing) elements.open(name);
  }
  noteText();
  const isOpen = elements.depth > outerDepth;
  const marked = isOpen ? html + OPEN_END : html;
  return {
    isContained: isContained && !isOpen && outerDepth === around.depth && scanner.isFinished,
    pieces: cuts.map((cut, index) => marked.slice(cut, cuts[index + 1])),
    files,
  };
}
