// What all the gallery's pages have: the head, the search and the list.
import { basename } from "node:path";
import type { ComponentChildren, VNode } from "preact";
import { renderToString } from "preact-render-to-string";
import { count } from "../../cli/index.js";
import type { Entry } from "../catalogue.js";
import { GALLERY_SCRIPT, LIVE_SCRIPT, matches } from "./scripts.js";
import { ICON, STYLES } from "./styles.js";
import type { View } from "./view.js";

export const FILES: ReadonlyMap<string, string> = new Map([
  ["/_preview/gallery.css", STYLES],
  ["/_preview/gallery.js", GALLERY_SCRIPT],
  ["/_preview/live.js", LIVE_SCRIPT],
  ["/_preview/icon.svg", ICON],
]);

function Live({ version }: { version: string }): VNode {
  return <script src="/_preview/live.js" data-version={version} defer />;
}

export function liveScript(version: string): string {
  return renderToString(<Live version={version} />);
}

function keywordsOf({ group, name, subjects }: Entry): string {
  return [group, name, ...subjects.map((each) => each.name)].join(" ");
}

function List({ view, current }: { view: View; current: Entry | undefined }): VNode {
  const { entries } = view.catalogue;
  const isFound = (entry: Entry): boolean => matches(keywordsOf(entry), view.q);
  const found = entries.filter(isFound).length;
  return (
    <nav id="list" aria-label="Examples">
      <p id="found" role="status">
        {view.q === "" ? "" : found === 0 ? "Nothing matches." : `${found} found`}
      </p>
      {[...new Set(entries.map(({ group }) => group))].map((group) => {
        const own = entries.filter((entry) => entry.group === group);
        return (
          <div key={group} class="group" hidden={!own.some(isFound)}>
            <h2>{group}</h2>
            <ul>
              {own.map((entry) => (
                <li key={entry.id} data-keywords={keywordsOf(entry)} hidden={!isFound(entry)}>
                  <a
                    id={`example-${entry.id}`}
                    href={view.link(`/examples/${entry.id}`)}
                    aria-current={entry === current ? "page" : undefined}
                  >
                    {entry.name}
                  </a>
                </li>
              ))}
            </ul>
          </div>
        );
      })}
    </nav>
  );
}

/** Without a `title` it is the overview, where a phone shows the list at once. */
export function page(view: View, title: string | undefined, main: ComponentChildren, current?: Entry): string {
  const project = basename(process.cwd());
  const { problems, withoutExample } = view.catalogue;
  const html = (
    <html lang="en">
      <head>
        <meta charset="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <title>{`${title ?? "Previews"} · ${project}`}</title>
        <link rel="icon" href="/_preview/icon.svg" />
        <link rel="stylesheet" href="/_preview/gallery.css" />
        <script src="/_preview/gallery.js" defer />
        <Live version={view.version} />
      </head>
      <body>
        <header id="sidebar" class={title === undefined ? "open" : undefined}>
          <a class="skip" href="#main">
            Skip the list
          </a>
          <a class="brand" href={view.link("/", { q: "" })}>
            <img src="/_preview/icon.svg" alt="" width="28" height="28" />
            <strong>{project}</strong>
          </a>
          <button id="menu" type="button" aria-controls="list" aria-expanded={title === undefined}>
            Examples
          </button>
          <search>
            <form action="/">
              <label for="search" class="unseen">
                Search examples
              </label>
              <input
                id="search"
                type="search"
                name="q"
                value={view.q}
                placeholder="Search"
                autocomplete="off"
                aria-keyshortcuts="/"
              />
              <kbd>/</kbd>
              {[...view.query({ q: "" })].map(([name, value]) => (
                <input key={name} type="hidden" name={name} value={value} />
              ))}
            </form>
          </search>
          <List view={view} current={current} />
          {title !== undefined && (
            <p class="tally">
              {problems.length > 0 && (
                <a class="alarm" href="/#problems">
                  {count(problems.length, "problem")} in the project
                </a>
              )}
              {withoutExample.length > 0 && (
                <a href="/#without">{count(withoutExample.length, "component")} with no example</a>
              )}
            </p>
          )}
        </header>
        <main id="main" tabindex={-1} class={current === undefined ? "sheet" : "example"}>
          {main}
        </main>
      </body>
    </html>
  );
  return `<!doctype html>${renderToString(html)}`;
}
