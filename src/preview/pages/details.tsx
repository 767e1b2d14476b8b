// What stands beside an example: its source, and its components' props and slots.
import type { VNode } from "preact";
import { shortPath } from "../../cli/index.js";
import type { ComponentFacts } from "../components/index.js";

/** Enough to tell the parts of a template or of TSX apart. The groups are named as the classes in the sheet. */
const TOKEN =
  /(?<note>\{#.*?#\}|<!--[\s\S]*?-->|\/\*[\s\S]*?\*\/|(?<=^\s*)\/\/.*)|(?<text>"[^"\n]*")|(?<word>\{%\s*\w+|\/?\s?%\}|\{\{|\}\}|\b(?:export|import|const|return|async|await|function)\b(?= ))|(?<tag><\/?[\w.:-]*|\/?(?<!=)>)|(?<key>[\w:@-]+(?==[^>=]))|\w+|[\s\S]/gm;

export function Code({ source }: { source: string }): VNode {
  return (
    <pre tabindex={0}>
      <code>
        {[...source.matchAll(TOKEN)].map(({ 0: text, index, groups = {} }) => {
          const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
          return kind === undefined ? (
            text
          ) : (
            <span key={index} class={kind}>
              {text}
            </span>
          );
        })}
      </code>
    </pre>
  );
}

function Required({ when }: { when: boolean | undefined }): VNode | null {
  return when ? <small class="required"> required</small> : null;
}

export function Facts({ facts: { name, path, props, slots } }: { facts: ComponentFacts }): VNode {
  return (
    <section>
      <h2>
        {name} {path !== undefined && <small class="path">{shortPath(path)}</small>}
      </h2>
      <h3>Props</h3>
      {props.length === 0 ? (
        <p class="quiet">None declared</p>
      ) : (
        <dl>
          {props.map((prop) => (
            <div key={prop.name}>
              <dt>
                <code>{prop.name}</code>
                <Required when={prop.isRequired} />
              </dt>
              <dd>
                {prop.type !== undefined && <code class="word">{prop.type}</code>}
                {prop.default !== undefined && <code class="quiet"> = {prop.default}</code>}
                {prop.description !== undefined && <p>{prop.description}</p>}
              </dd>
            </div>
          ))}
        </dl>
      )}
      <h3>Slots</h3>
      {slots.length === 0 ? (
        <p class="quiet">None</p>
      ) : (
        <ul class="chips">
          {slots.map((slot) => (
            <li key={slot.name}>
              <code>{slot.name}</code>
              <Required when={slot.isRequired} />
            </li>
          ))}
        </ul>
      )}
    </section>
  );
}
