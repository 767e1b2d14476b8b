import fc from "fast-check";
import { Tokenizer } from "parse5";
import { expect, it } from "vitest";
import { HtmlScanner } from "../../src/deps/scanner.js";

const numRuns = Number(process.env.DJSX_RUNS ?? 3000);
const BITS = [..."<>/\"' \n-!?", "<a", "<B ", "</a", " c=", "d", "<!--", "-->", "--!>", "\u00a0", "/>"];
const htmlOf = (bits) => fc.array(fc.constantFrom(...bits), { maxLength: 24, size: "max" }).map((all) => all.join(""));

/** The whole tags that end after `from`, with offsets that count from there. */
function tagsOf(html, from = 0) {
  const scanner = new HtmlScanner(html);
  const tags = [];
  while (scanner.next()) {
    const { kind, name, end, isFinished, isSelfClosing } = scanner;
    if (kind !== "comment" && isFinished && end > from) tags.push([kind, name, end - from, isSelfClosing]);
  }
  return tags;
}

it("finds the tags that a browser's tokenizer finds", () => {
  const holds = fc.property(htmlOf(BITS), (html) => {
    const tags = [];
    const note = (kind) => (tag) => tags.push([kind, tag.tagName, tag.location.endOffset, tag.selfClosing]);
    const handlers = { onStartTag: note("start"), onEndTag: note("end") };
    new Tokenizer(
      { sourceCodeLocationInfo: true },
      new Proxy(handlers, { get: (all, name) => all[name] ?? (() => {}) }),
    ).write(html, true);
    expect(tagsOf(html)).toEqual(tags);
  });
  fc.assert(holds, { seed: 1, numRuns });
});

it("finds the same tags wherever the HTML is cut", () => {
  const html = htmlOf([...BITS, "=", "<script>", "</scr", "ipt>", "</script>", "<![CDATA[", "]]", "some longer text"]);
  const holds = fc.property(fc.array(html, { maxLength: 4 }), html, (pieces, last) => {
    const before = pieces.join("");
    const context = pieces.reduce((known, piece) => new HtmlScanner(known + piece).context(), "");
    expect(tagsOf(context + last, context.length)).toEqual(tagsOf(before + last, before.length));
  });
  fc.assert(holds, { seed: 2, numRuns });
});
