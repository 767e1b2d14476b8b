import { decodeHTMLAttribute } from "entities/decode";
import { createTag, type Dependency, HtmlScanner, type Tag } from "../../deps/index.js";

function isDependency(name: string): name is Dependency["tag"] {
  return name === "script" || name === "style" || name === "link";
}

/** The scripts, styles and links that make up some HTML, or `undefined` if it holds anything else. */
export function parseTags(html: string): Tag[] | undefined {
  const scanner = new HtmlScanner(html);
  const tags: Tag[] = [];
  let read = 0;
  while (scanner.next()) {
    const { kind, name: tag, start, end, isFinished } = scanner;
    if (kind !== "start" || !isFinished || !isDependency(tag) || html.slice(read, start).trim() !== "")
      return undefined;
    const attributes = Object.fromEntries(
      scanner.attributes().map(({ name, value }) => [name, value === undefined || decodeHTMLAttribute(value)]),
    );
    scanner.isOpaque = tag !== "link";
    if (scanner.isOpaque && !(scanner.next() && scanner.isFinished)) return undefined;
    const created = createTag({ tag, attributes, content: html.slice(end, scanner.start) });
    tags.push({ ...created, opening: html.slice(start, end - 1) });
    read = scanner.end;
  }
  return html.slice(read).trim() === "" ? tags : undefined;
}
