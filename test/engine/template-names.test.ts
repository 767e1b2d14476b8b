import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { createEngine, TemplateError } from "djsx";
import { expect, test } from "vitest";
import { folderWith } from "./folders.js";

test.each(["dirs", "componentDirs"])("no template name leaves the %s", (setting) => {
  const root = folderWith({
    "secret.html": "SECRET",
    "site-private/secret.html": "SECRET",
    "site/..dots.html": "inside",
    "site/sub/include.html": "{% include name %}",
    "site/sub/extends.html": "{% extends name %}",
  });
  const engine = createEngine({ [setting]: [join(root, "site")] });
  const secret = join(root, "secret.html");
  const names = [
    ...[
      "../secret.html",
      "../../secret.html",
      "sub/../../secret.html",
      "./../../secret.html",
      "sub//../../secret.html",
    ],
    ...[secret, `/${secret}`, pathToFileURL(secret).href, `../site-private/secret.html`, "-private/secret.html"],
    ...["%2e%2e/secret.html", "..%2fsecret.html", "%252e%252e%252fsecret.html", "..\\secret.html", "．．/secret.html"],
    ...[
      "\u2025/secret.html",
      "..\u2215secret.html",
      "../secret.html\0",
      "sub/\0/../../../secret.html",
      "..",
      "../secret.html#a",
    ],
  ];
  const ways = [
    (name) => engine.renderTemplate(name),
    (name) => engine.renderTemplate("sub/include.html", { name }),
    (name) => engine.renderTemplate("sub/extends.html", { name }),
    (name) => engine.renderString(`{% include "${name.replaceAll("\\", "\\\\")}" %}`),
  ];
  for (const way of ways) {
    for (const name of names) expect(() => way(name), name).toThrow(TemplateError);
    expect(way("sub/../..dots.html")).toBe("inside");
  }
});
