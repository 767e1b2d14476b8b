import {
  type AnyComponent,
  type CallSite,
  callSiteOf,
  DEFINITION,
  type Definition,
  errors,
  type Frame,
  Instance,
  type ModulePlaces,
  type NodeWriter,
  noteSite,
  type Props,
  rememberDefinition,
  siteAt,
  writeComponent,
  writerComponent,
} from "../tree/index.js";
import { callingModule } from "./calling-module.js";
import type { DefineComponent } from "./component-types.js";
import { namesFiles, toDefinition } from "./options.js";

/** Writes a component's nodes. Uses in a row nearly always have the same call site, so the latest is kept. */
function createWriter(definitionOf: () => Definition): NodeWriter<Props> {
  let site: CallSite | undefined;
  let edition: object | undefined;
  const resolve = (frame: Frame): CallSite => {
    site = callSiteOf(definitionOf(), { registeredName: undefined, position: frame.position }, frame);
    edition = frame.render.services.edition;
    return site;
  };
  return (node, scope, frame, out) => {
    const isSame = edition === frame.render.services.edition && (site as CallSite).position === frame.position;
    const chosen = siteAt(isSame ? (site as CallSite) : resolve(frame), frame, node);
    writeComponent(Instance.ofNode(chosen, node, scope, frame, out));
  };
}

/** The Preact component for a definition, which `define` makes once it has the component. */
export function createComponent(givenName: unknown, define: (component: AnyComponent) => Definition): unknown {
  const name = typeof givenName === "string" ? givenName : "anonymous";
  const component = writerComponent<Props>(
    name,
    `The component '${name}'`,
    createWriter(() => definition),
  );
  const definition: Definition = define(component);
  rememberDefinition(definition);
  return Object.assign(component, { [DEFINITION]: definition });
}

function placesOf(moduleUrl: unknown, name: unknown): ModulePlaces {
  if (/^(?:file:|\/|[a-z]:\\)/i.test(String(moduleUrl))) return [String(moduleUrl)];
  throw errors.invalidComponent(String(name ?? "anonymous"), "needs import.meta.url or __filename as its 'moduleUrl'.");
}

/**
 * Makes a component that both TSX and Django templates can use.
 *
 * @example
 * const Badge = defineComponent({
 *   css: ".badge { color: teal }",
 *   render: ({ label }: { label: string }) => <span class="badge">{label}</span>,
 * });
 * engine.register("badge", Badge);
 * engine.render(<Badge label="New" />);
 * engine.renderString('{% component "badge" label="New" / %}');
 */
export const defineComponent: DefineComponent = (options) => {
  if (typeof options !== "object" || options === null) {
    throw errors.invalidValue(
      "defineComponent takes an object of options, as in defineComponent({ render: () => <p /> }).",
    );
  }
  const { moduleUrl, ...given } = options as Readonly<Record<string, unknown>>;
  // Under a build plugin, its module may import CSS.
  const needsModule = namesFiles(given) || Symbol.for("djsx.host") in globalThis;
  const guessed = moduleUrl === undefined && needsModule ? callingModule(defineComponent) : undefined;
  const module = moduleUrl === undefined ? guessed : placesOf(moduleUrl, given.name);
  const component = createComponent(given.name, (made) => toDefinition(made, given, module));
  return noteSite(component as object, defineComponent) as never;
};
