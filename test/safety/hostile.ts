import { TemplateError } from "djsx";
import fc from "fast-check";
import { parse } from "parse5";
import { expect, vi } from "vitest";

const PIECES = [
  ...`< > " ' \` & = / \\ ; : { } ( ) # ? % $& $' $\` \${1} %s %(x)s {0} -- ]]>`.split(" "),
  ...[" ", "\t", "\n", "\r", "\f", "\0", "\u2028", "\u00a0", "é", "😀", "＜img＞", "a", "1"],
  ...["<img src=x onerror=alert(1)>", "<script>alert(1)</script>", `" onclick="alert(1)`, "' onclick='alert(1)"],
  ...["</script>", "</ScRiPt ", "</style>", "</title>", "</textarea>", "</head>", "</body>", "<!--", "-->", "<script "],
  ...["&lt;img&gt;", "&#60;img&#62;", "&quot;", "%3Cimg%3E", "<<b>img>", "https://example.com/", "me@example.com"],
  ...["{{ trap }}", "{% if trap %}{% endif %}", "{#", "#}", "{%", "}}", "_(trap)", "(trap)"],
];

/** Text that tries to break out of wherever it is put. */
export const hostileText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 6 })
  .map((pieces) => pieces.join(""));

export const RUNS = { seed: 8, numRuns: Number(process.env.DJSX_RUNS ?? 100) };

/** Every element and comment, as a browser would parse the page. */
export function nodesOf(html: string) {
  const below = (node) => (node.content ?? node).childNodes?.flatMap((child) => [child, ...below(child)]) ?? [];
  return below(parse(html)).filter(({ nodeName }) => nodeName !== "#text");
}

/** The page without its text: each element with the names of its attributes. */
export function shapeOf(html: string): string[] {
  return nodesOf(html).map(({ nodeName, attrs = [] }) => [nodeName, ...attrs.map(({ name }) => name)].join(" "));
}

/** The result, or `undefined` if djsx refused the input with an error of its own. */
export async function unlessRefused(render) {
  try {
    return await render();
  } catch (error) {
    if (!(error instanceof TemplateError) || error.code === "render-failed") throw error;
  }
}

/** Data that was compiled as a template would call this. */
export const trap = vi.fn();

/** Checks that hostile text gives the same elements and attributes as a harmless word, which must be shown. */
export async function expectSameShape(render, mayRefuse = false) {
  const harmless = await render("harmless");
  expect(harmless.toLowerCase()).toContain("harmless");
  const holds = fc.asyncProperty(hostileText, async (text) => {
    const html = await (mayRefuse ? unlessRefused(() => render(text)) : render(text));
    if (html !== undefined) expect(shapeOf(html), html).toEqual(shapeOf(harmless));
    expect(trap).not.toHaveBeenCalled();
  });
  trap.mockClear();
  await fc.assert(holds, RUNS);
}
