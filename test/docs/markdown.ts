import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/project.js";

const inDocs = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md"));

export const PAGES = ["README.md", "CONTRIBUTING.md", ...inDocs.map((name) => `docs/${name}`)];

export interface Block {
  readonly language: string;
  readonly title: string | undefined;
  readonly isContinued: boolean;
  readonly code: string;
  /** The page's line that holds the first line of code. */
  readonly line: number;
}

const FENCED = /^( *)(`{3,})(\w*)(.*)\n([\s\S]*?)^\1\2 *$/gm;

export function blocksOf(page: string): Block[] {
  return [...page.matchAll(FENCED)].map(({ 1: indent, 3: language = "", 4: info = "", 5: code = "", index }) => ({
    language,
    title: /\btitle="([^"]+)"/.exec(info)?.[1],
    isContinued: /\bcontinued\b/.test(info),
    code: code.replace(new RegExp(`^${indent}`, "gm"), ""),
    line: page.slice(0, index).split("\n").length + 1,
  }));
}

/** The targets of the links and images that stay inside the repository. */
export function relativeLinksOf(page: string): string[] {
  const prose = page.replace(FENCED, "").replace(/`[^`\n]*`/g, "code");
  return [...prose.matchAll(/\]\(([^)\s]+)[^)]*\)/g)]
    .map(([, target = ""]) => target)
    .filter((target) => !/^[a-z]+:/.test(target));
}

/** The anchors that GitHub gives to the headings. */
export function anchorsOf(page: string): string[] {
  return [...page.replace(FENCED, "").matchAll(/^#+ (.*)$/gm)].map(([, heading = ""]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, "")
      .replaceAll(" ", "-"),
  );
}
