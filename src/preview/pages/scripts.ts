// The gallery's scripts. They run in the browser, so each can use only what it is given.

export const EVENTS = "/_preview/events";

/** Whether an example's keywords have each word of a search. */
export function matches(keywords: string, search: string): boolean {
  const fold = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return fold(search)
    .split(/\s+/)
    .every((word) => fold(keywords).includes(word));
}

function reloadOnSave(url: string): void {
  // The page around a frame reloads it. htmx runs a page's scripts again when it swaps the body.
  if (frameElement !== null || Reflect.has(globalThis, Symbol.for(url))) return;
  Reflect.set(globalThis, Symbol.for(url), true);
  const { version } = (document.currentScript as HTMLScriptElement).dataset;
  const compare = ({ data }: MessageEvent): unknown => data === version || location.reload();
  const tabs = new BroadcastChannel(url);
  tabs.onmessage = compare;
  // A browser has only six connections for all its tabs. So each asks once, and one stays to tell the others.
  const once = new EventSource(url);
  once.onmessage = (event) => {
    once.close();
    compare(event);
  };
  navigator.locks.request(url, () => {
    new EventSource(url).onmessage = (event) => {
      tabs.postMessage(event.data);
      compare(event);
    };
    return new Promise(() => {});
  });
}

function enhance(isMatch: typeof matches): void {
  const all = <Kind extends HTMLElement>(selector: string): Kind[] => [...document.querySelectorAll<Kind>(selector)];
  const [search] = all<HTMLInputElement>("#search") as [HTMLInputElement];
  const [sidebar, menu, status] = ["#sidebar", "#menu", "#found"].flatMap(all) as [
    HTMLElement,
    HTMLElement,
    HTMLElement,
  ];
  const shown = (): HTMLElement[] => all("#list li:not([hidden]) > a");
  const open = (isOpen: boolean): void =>
    menu.setAttribute("aria-expanded", String(sidebar.classList.toggle("open", isOpen)));
  const withSearch = (href: string): string => {
    const url = new URL(href);
    if (search.value === "") url.searchParams.delete("q");
    else url.searchParams.set("q", search.value);
    return url.pathname + url.search;
  };

  menu.addEventListener("click", () => open(!sidebar.classList.contains("open")));
  search.addEventListener("input", () => {
    for (const item of all("[data-keywords]")) item.hidden = !isMatch(item.dataset.keywords as string, search.value);
    for (const group of all(".group")) group.hidden = group.querySelector("li:not([hidden])") === null;
    const { length } = shown();
    status.textContent = search.value === "" ? "" : length === 0 ? "Nothing matches." : `${length} found`;
    for (const link of all<HTMLAnchorElement>("#list a, .choices a")) link.href = withSearch(link.href);
    history.replaceState(null, "", withSearch(location.href));
    open(true);
  });
  document.addEventListener("keydown", (event) => {
    const stops = [search, ...shown()];
    const index = stops.indexOf(event.target as HTMLElement);
    const step = index === -1 ? undefined : { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const next = event.key === "/" && index !== 0 ? search : step && stops[index + step];
    if (!next || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    if (step) open(true);
    next.focus();
  });

  // A link loads a new page, where the keyboard goes on from the same link.
  for (const link of all("a[id]"))
    link.addEventListener("click", ({ detail }) => detail === 0 && sessionStorage.setItem("djsx-focus", link.id));
  document.getElementById(sessionStorage.getItem("djsx-focus") ?? "")?.focus();
  sessionStorage.removeItem("djsx-focus");
  all("#list [aria-current]")[0]?.scrollIntoView({ block: "nearest" });
}

export const LIVE_SCRIPT: string = `(${reloadOnSave})(${JSON.stringify(EVENTS)});\n`;
export const GALLERY_SCRIPT: string = `(${enhance})(${matches});\n`;
