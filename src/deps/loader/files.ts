import { checksum } from "../checksum.js";
import type { Load } from "../manifest-types.js";
import { all, nonce, prefix } from "./page.js";

type Resource = HTMLElement &
  Partial<Pick<HTMLScriptElement, "src" | "type" | "noModule"> & Pick<HTMLLinkElement, "href" | "rel">>;

const known = new Map<string, [element: Resource, loaded?: Promise<unknown>]>();

/** The loads that the server has vouched for, as JSON. */
export const allowed = new Set<string>();

function keyOf({ src, href, rel, textContent }: Resource): string {
  return src || (href ? href + rel : checksum(textContent as string));
}

/** A script stays loaded once it has run, but a style only while it is in the page. */
function has(key: string): boolean | undefined {
  const element = known.get(key)?.[0];
  return element?.isConnected || element?.matches("script");
}

export function notePage(): void {
  for (const element of all<Resource>("script,link,style")) {
    const key = keyOf(element);
    if (!has(key)) known.set(key, [element]);
  }
}

function insert(element: Resource, key: string): Promise<void> {
  const { src, href, rel, type, noModule } = element;
  return new Promise((resolve) => {
    element.addEventListener("load", () => resolve());
    element.addEventListener("error", () => {
      // The next fragment that needs it tries again.
      known.delete(key);
      element.remove();
      if (rel !== "preload") reportError(Error(`djsx could not load ${src || href}`));
      resolve();
    });
    element.nonce = nonce;
    document.head.append(element);
    // Any other element fires neither event.
    if (!(src ? !noModule && /^$|script|module/.test(type as string) : rel === "stylesheet")) resolve();
  });
}

/** Starts to download a component's script, which may have to wait for others before it runs. */
export function preload([, { src }, , twin]: Load): void {
  if (twin && !has(twin) && src) load(["link", { rel: "preload", as: "script", href: src }, ""]);
}

/** Adds an element unless the page has it. Never rejects. */
export async function load(entry: Load, isTrusted?: boolean): Promise<unknown> {
  const [tag, attributes, content, twin] = entry;
  const element: Resource = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  if (content) element.textContent = content;
  const address = keyOf(element);
  const key = twin ?? address;
  const json = JSON.stringify(entry);
  // Injected HTML could pose as a manifest, so the nonce goes only to what our server confirms.
  if (!isTrusted && !has(key) && (content || !address.startsWith(prefix))) {
    await load(["script", { src: `${prefix}allow.${checksum(json)}.js` }, ""]);
    if (!allowed.has(json)) return;
  }
  if (!has(key)) known.set(key, [element, insert(element, key)]);
  return known.get(key)?.[1];
}
