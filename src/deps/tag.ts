import { checksum } from "./checksum.js";

/** A `<script>`, `<link>` or `<style>` that a page needs. */
export interface Dependency {
  readonly tag: "script" | "link" | "style";
  /** `true` writes the name alone. `false` and `undefined` leave the attribute out. */
  readonly attributes: Readonly<Record<string, string | boolean | undefined>>;
  /** The code inside the tag. */
  readonly content?: string | undefined;
}

/** A dependency that is ready to be written. */
export interface Tag extends Dependency {
  readonly attributes: Readonly<Record<string, string | true>>;
  /** Tags with the same key load the same thing. */
  readonly key: string;
  /** The start tag, up to where a nonce goes. */
  readonly opening: string;
  /** Where a fragment finds `content` as a file. */
  readonly url?: string | undefined;
  /** It loads a component's ES module, which runs before the page's deferred scripts. */
  readonly isModule?: boolean | undefined;
}

const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", '"': "&quot;", "<": "&lt;", ">": "&gt;" };

export function formatAttribute(name: string, value: string | true): string {
  return value === true ? ` ${name}` : ` ${name}="${value.replace(/[&"<>]/g, (found) => ENTITIES[found] as string)}"`;
}

/** JSON that can stand in a script, as data or as code. */
export function escapeJson(json: string): string {
  return json.replace(/[<\u2028\u2029]/g, (found) => `\\u${found.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** The code as a browser will read it back, with nothing in it that ends the element. */
function embed(tag: Dependency["tag"], code: string): string {
  const text = code.replace(/\r\n?/g, "\n");
  if (tag === "style") return text.replace(/<\/(?=style)/gi, "<\\/");
  return text.replace(/<(?=\/script|!--)/gi, "\\u003C");
}

export function createTag({ tag, attributes: given, content: code }: Dependency): Tag {
  const entries = Object.entries(given).filter(
    (entry): entry is [string, string | true] => entry[1] !== undefined && entry[1] !== false,
  );
  const attributes = Object.fromEntries(entries);
  const address = attributes[tag === "script" ? "src" : "href"];
  const content = tag === "link" ? undefined : embed(tag, code ?? "");
  // A preload hint and the stylesheet that it announces are two things, and so are two media types.
  const role = tag === "link" ? `${attributes.rel} ${attributes.media ?? "all"}` : tag;
  return {
    tag,
    attributes,
    content,
    key: address === undefined ? checksum(content ?? "") : `${role} ${address}`,
    opening: `<${tag}${entries.map(([name, value]) => formatAttribute(name, value)).join("")}`,
  };
}

/** `nonce` is a ready-made attribute, or empty. A tag that has a nonce of its own keeps it. */
export function writeTag({ tag, attributes, opening, content }: Tag, nonce: string): string {
  const start = nonce === "" || attributes.nonce !== undefined ? opening : opening + nonce;
  return content === undefined ? `${start}>` : `${start}>${content}</${tag}>`;
}
