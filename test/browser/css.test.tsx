import fc from "fast-check";
import { expect, it } from "vitest";
import { declareVariable, isOneDeclaration } from "../../src/tree/output/declarations.js";
import { describeInBrowser } from "../support/browser.js";

const PIECES = [..."(){}[]'\"\\;!\n §★a@:", "/*", "*/", "url(", "u\\72l(", "{}", "()", "left:1px", ";left:1px", "red"];
const texts = fc.sample(fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 6, size: "max" }), {
  seed: 1,
  numRuns: 100 * Number(process.env.DJSX_RUNS ?? 500),
});

describeInBrowser("a user's text in CSS", (open) => {
  it("sets no other property of a style, and swallows none", async () => {
    const accepted = ["color", "--x"]
      .flatMap((name) => texts.map((text) => `${name}: ${text}`))
      .filter(isOneDeclaration);
    expect(accepted.length).toBeGreaterThan(texts.length / 10);
    const { page } = await open("about:blank");
    const escaped = await page.evaluate(
      (declarations) =>
        declarations.filter((declaration) => {
          document.body.setAttribute("style", `${declaration}; top: 1px`);
          return document.body.style.left !== "" || document.body.style.top !== "1px";
        }),
      accepted,
    );
    expect(escaped).toEqual([]);
  });

  it("sets its variable, and nothing else", async () => {
    const { page } = await open("about:blank");
    const escaped = await page.evaluate(
      (declarations) =>
        declarations.filter((declaration) => {
          const sheet = new CSSStyleSheet();
          sheet.replaceSync(`a { ${declaration} top: 1px } b {}`);
          return sheet.cssRules.length !== 2 || [...sheet.cssRules[0].style].sort().join() !== "--x,top";
        }),
      texts.map((text) => declareVariable("x", text)),
    );
    expect(escaped).toEqual([]);
  });
});
