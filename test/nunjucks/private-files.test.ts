import { createEngine } from "djsx";
import { connectNunjucks } from "djsx/nunjucks";
import nunjucks from "nunjucks";
import { expect, it } from "vitest";
import { folderWith } from "../engine/folders.js";

it.each(["card/card.ts", "card/.env"])(
  "an environment's own loader does not reach %s in a component folder",
  (name) => {
    const folder = folderWith({
      "card/card.ts": "export const key = 1;",
      "card/.env": "KEY=1",
      "card/_row.html": "row",
    });
    const environment = new nunjucks.Environment(new nunjucks.FileSystemLoader(folder));
    connectNunjucks(createEngine({ componentDirs: [folder] }), environment);
    expect(() => environment.render(name)).toThrow(/No template/);
    expect(() => environment.renderString("{% include name %}", { name })).toThrow(/No template/);
    expect(environment.render("card/_row.html")).toBe("row");
  },
);
