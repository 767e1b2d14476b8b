import { createTag, type Dependency, TAG_BODY, type Tag } from "../../deps/index.js";
import { decodeHtml } from "../../tree/index.js";

const START_TAG = new RegExp(`\\s*(<(script|style|link)(?=[\\s/>])(${TAG_BODY}))>`, "iy");
const ATTRIBUTE = /([^\s/=]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S*)))?/g;

function parseAttributes(text: string): Dependency["attributes"] {
  const entries = [...text.matchAll(ATTRIBUTE)].map(([, name = "", ...forms]) => {
    const value = forms.find((form) => form !== undefined);
    return [name.toLowerCase(), value === undefined || decodeHtml(value, "attribute")];
  });
  return Object.fromEntries(entries);
}

/** The scripts, styles and links that make up some HTML, or `undefined` if it holds anything else. */
export function parseTags(html: string): Tag[] | undefined {
  const tags: Tag[] = [];
  for (let rest = html.trim(); rest !== ""; ) {
    START_TAG.lastIndex = 0;
    const [whole, opening = "", name = "", attributes = ""] = START_TAG.exec(rest) ?? [];
    if (whole === undefined) return undefined;
    const tag = name.toLowerCase() as Dependency["tag"];
    rest = rest.slice(whole.length);
    const end = tag === "link" ? /^/.exec(rest) : new RegExp(`</${tag}\\s*>`, "i").exec(rest);
    if (end === null) return undefined;
    const created = createTag({ tag, attributes: parseAttributes(attributes), content: rest.slice(0, end.index) });
    tags.push({ ...created, opening });
    rest = rest.slice(end.index + end[0].length);
  }
  return tags;
}
