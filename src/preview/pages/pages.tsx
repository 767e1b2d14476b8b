import type { VNode } from "preact";
import { count, shortPath } from "../../cli/index.js";
import type { Entry } from "../catalogue.js";
import { messageOf } from "../check.js";
import type { ComponentFacts } from "../components/index.js";
import { Code, Facts } from "./details.js";
import { page } from "./shell.js";
import { type View, WIDTHS } from "./view.js";

interface ChoicesProps {
  readonly view: View;
  readonly path: string;
  readonly name: "width" | "language";
  readonly label: string;
  readonly options: readonly (readonly [value: string, text: string, title: string])[];
}

function Choices({ view, path, name, label, options }: ChoicesProps): VNode {
  return (
    <nav class="choices" aria-label={label}>
      {options.map(([value, text, title]) => (
        <a
          key={value}
          id={`${name}-${value}`}
          href={view.link(path, { [name]: value })}
          title={title}
          aria-current={view[name] === value || undefined}
        >
          {text}
        </a>
      ))}
    </nav>
  );
}

function languageName(code: string): string {
  try {
    return new Intl.DisplayNames(code, { type: "language" }).of(code) ?? code;
  } catch {
    // Django has codes that Intl refuses, such as sr@latin.
    return code;
  }
}

function Problems({ view: { catalogue, notice } }: { view: View }): VNode {
  return (
    <>
      {notice !== undefined && <p class="notice">{notice}</p>}
      {catalogue.problems.length > 0 && (
        <section id="problems">
          <h2 class="alarm">Problems</h2>
          {catalogue.problems.map(({ path, error }) => (
            <div key={path} class="problem">
              <h3>{shortPath(path)}</h3>
              <p>{messageOf(error)}</p>
            </div>
          ))}
        </section>
      )}
    </>
  );
}

export function examplePage(view: View, entry: Entry, components: readonly ComponentFacts[]): string {
  const path = `/examples/${entry.id}`;
  const frame = view.link(`/frames/${entry.id}`, { q: "", width: "full" });
  const title = `${entry.group} / ${entry.name}`;
  const main = (
    <>
      <div class="toolbar">
        <h1>
          <span class="quiet">{entry.group} /</span> {entry.name}
        </h1>
        <a class="alone" href={frame}>
          Open alone
        </a>
        <Choices {...{ view, path }} name="width" label="Width" options={WIDTHS} />
        <Choices
          {...{ view, path }}
          name="language"
          label="Language"
          options={view.catalogue.languages.map((code) => [code, code, languageName(code)])}
        />
      </div>
      <div class="stage" tabindex={view.width === "full" ? undefined : 0}>
        <iframe src={frame} title={`Example: ${title}`} width={view.width === "full" ? "100%" : view.width} />
      </div>
      <div class="details">
        <Problems view={{ ...view, notice: undefined }} />
        <section>
          <h2>
            Source{" "}
            <small class="path">
              {shortPath(entry.path)}:{entry.line}
            </small>
          </h2>
          <Code source={entry.source} />
        </section>
        {components.map((facts) => (
          <Facts key={facts.name} facts={facts} />
        ))}
      </div>
    </>
  );
  return page(view, title, main, entry);
}

function HowTo({ view, name }: { view: View; name: string }): VNode {
  const [folder = "previews"] = view.catalogue.folders;
  return (
    <section>
      <h2>Add an example</h2>
      <p>
        Each <code>{"{% partialdef %}"}</code> of a template in <code>{shortPath(folder)}</code> is an example, and so
        is each export of a TSX file there.
      </p>
      <Code source={`{% partialdef basic %}\n  {% component "${name}" / %}\n{% endpartialdef %}`} />
    </section>
  );
}

export function overviewPage(view: View): string {
  const { entries, withoutExample, languages } = view.catalogue;
  const shown = new Set(entries.flatMap(({ subjects }) => subjects.map(({ component }) => component)));
  const figures = [
    count(entries.length, "example"),
    `${count(shown.size, "component")} shown`,
    count(languages.length, "language"),
  ];
  const main = (
    <>
      <h1>Previews</h1>
      <ul class="figures">
        {figures.map((text) => (
          <li key={text}>
            <strong>{text.split(" ")[0]}</strong> {text.replace(/^\d+ /, "")}
          </li>
        ))}
      </ul>
      <Problems view={view} />
      <section id="without">
        <h2>Components with no example</h2>
        {withoutExample.length === 0 ? (
          <p class="quiet">None. Every component has one.</p>
        ) : (
          <ul class="chips">
            {withoutExample.map(({ name }) => (
              <li key={name}>
                <a href={view.link(`/components/${name.split("/").map(encodeURIComponent).join("/")}`)}>{name}</a>
              </li>
            ))}
          </ul>
        )}
      </section>
      {entries.length === 0 ? (
        <HowTo view={view} name={withoutExample[0]?.name ?? "card"} />
      ) : (
        <section>
          <h2>Keys</h2>
          <p>
            <kbd>/</kbd> searches. <kbd>↓</kbd> and <kbd>↑</kbd> move through the list, and <kbd>Enter</kbd> opens an
            example.
          </p>
        </section>
      )}
    </>
  );
  return page(view, undefined, main);
}

export function componentPage(view: View, facts: ComponentFacts): string {
  const main = (
    <>
      <h1>
        {facts.name} <span class="quiet">has no example</span>
      </h1>
      <Facts facts={facts} />
      <HowTo view={view} name={facts.name} />
    </>
  );
  return page(view, facts.name, main);
}

export function missingPage(view: View): string {
  const main = (
    <>
      <h1>No such example</h1>
      <p>It may have been renamed or removed. Pick another from the list.</p>
      <Problems view={view} />
    </>
  );
  return page(view, "No such example", main);
}
