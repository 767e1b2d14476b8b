/**
 * The content of elements that were labelled already. Where each component of a deep tree is turned
 * into text for a hook, this spares reading a child's tags again for every ancestor.
 */
export class LabelledElements {
  readonly #contents = new Map<string, string>();

  add(startTag: string, content: string): void {
    this.#contents.set(startTag, content);
  }

  /** Where the content ends of the element that has this start tag, if it is known. Else where it begins. */
  endOfContent(html: string, tagStart: number, tagEnd: number): number {
    if (this.#contents.size === 0) return tagEnd;
    const startTag = html.slice(tagStart, tagEnd);
    const content = this.#contents.get(startTag);
    if (content === undefined || html.slice(tagEnd, tagEnd + content.length) !== content) return tagEnd;
    this.#contents.delete(startTag);
    return tagEnd + content.length;
  }
}
