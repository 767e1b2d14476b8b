import { checksum } from "../checksum.js";
import type { Load } from "../manifest-types.js";
import { all, nonce, prefix } from "./page.js";

type Resource = HTMLElement &
  Partial<Pick<HTMLScriptElement, "src" | "type" | "noModule"> & Pick<HTMLLinkElement, "href" | "rel">>;

const MOST_TRIES = 12;

const known = new Map<string, [element: Resource, loaded?: Promise<unknown>]>();

/** The loads that the server has vouched for, as JSON. */
export const allowed = new Set<string>();

function keyOf({ src, href, rel, textContent }: Resource): string {
  return src || (href ? href + rel : checksum(textContent as string));
}

/** For a file of the page itself, whose error came before the loader. A sheet that got an HTML page has the status 0. */
function hasFailed({ src, href = "" }: Resource): boolean {
  const [timing] = performance.getEntriesByName(src || href) as PerformanceResourceTiming[];
  return (timing?.responseStatus as number) > 399 || (timing?.responseStatus === 0 && href.startsWith(origin));
}

/** A script stays loaded once it has run, but a style only while it is in the page. */
function has(key: string): boolean | undefined {
  const [element, loaded] = known.get(key) ?? [];
  return element && (element.isConnected || element.matches("script")) && (!!loaded || !hasFailed(element));
}

export function notePage(): void {
  for (const element of all<Resource>("script,link,style")) {
    const key = keyOf(element);
    if (!has(key)) known.set(key, [element]);
  }
}

function create([tag, attributes, content]: Load): Resource {
  const element: Resource = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.textContent = content;
  element.nonce = nonce;
  return element;
}

/**
 * Milliseconds, two to four seconds in all. Tries come in pairs, which a round-robin proxy gives to different servers.
 * Without chance, two files could take turns and each meet the wrong server every time.
 */
function pauseAfter(tries: number): number {
  return tries % 2 ? 0 : (1 + Math.random()) * 1.5 * 2 ** tries;
}

/** While two releases run side by side, only one has the file. So a failed file is tried again. */
function insert(entry: Load, key: string, tries = 1): Promise<void> {
  const element = create(entry);
  const { src, href, rel, type, noModule } = element;
  const url = (src || href) as string;
  const loaded = new Promise<void>((resolve) => {
    element.addEventListener("load", () => resolve());
    element.addEventListener("error", () => {
      // Another site's file may be blocked on purpose, so it gets only one more try.
      const isOurs = url.startsWith(prefix) || url.startsWith(origin);
      if (!rel?.endsWith("preload")) {
        if (tries < (isOurs ? MOST_TRIES : 2))
          return setTimeout(() => resolve(insert(entry, key, tries + 1)), pauseAfter(tries));
        reportError(Error(`djsx could not load ${url}`));
      }
      // The next fragment that needs it starts anew.
      known.delete(key);
      element.remove();
      return resolve();
    });
    // Any other element fires neither event.
    if (!(src ? !noModule && /^$|script|module/.test(type as string) : rel === "stylesheet")) resolve();
  });
  // A browser remembers that a module has failed, by its URL.
  if (type === "module" && tries > 1) element.src += `#${Math.random()}`;
  // A sheet keeps its place in the cascade.
  const failed = known.get(key)?.[0];
  if (failed?.isConnected) failed.replaceWith(element);
  else document.head.append(element);
  known.set(key, [element, loaded]);
  return loaded;
}

/** Starts to download a component's script, which may have to wait for others before it runs. */
export function preload(entry: Load): void {
  const [, { src, type }, , twin] = entry;
  const key = twin ?? keyOf(create(entry));
  if (src && !has(key) && (twin || (type === "module" && key.startsWith(prefix))))
    load(["link", { rel: twin ? "preload" : "modulepreload", as: "script", href: src }, ""]);
}

/** Injected HTML could pose as a manifest, so the nonce goes only to what our server confirms. */
function needsConfirming(entry: Load): unknown {
  const [, , content, twin] = entry;
  const address = keyOf(create(entry));
  return !has(twin ?? address) && (content || !address.startsWith(prefix)) && !allowed.has(JSON.stringify(entry));
}

/** Asks the server about an entry, if that is needed. */
export function confirm(entry: Load): unknown {
  return (
    needsConfirming(entry) && load(["script", { src: `${prefix}allow.${checksum(JSON.stringify(entry))}.js` }, ""])
  );
}

/** Adds an element unless the page has it, or the server has not confirmed it. Never rejects. */
export function load(entry: Load, isTrusted?: boolean): unknown {
  const key = entry[3] ?? keyOf(create(entry));
  if (has(key)) return known.get(key)?.[1];
  return (isTrusted || !needsConfirming(entry)) && insert(entry, key);
}
