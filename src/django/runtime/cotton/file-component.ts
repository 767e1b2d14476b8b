// A Cotton file as a component: the variables that its attributes and slots become.
import {
  type ComponentTemplate,
  DEFAULT_SLOT,
  type Fill,
  type Frame,
  type Instance,
  isThenable,
  type Output,
  type Props,
  resolveText,
  SafeString,
  type Scope,
  type Variables,
} from "../../../tree/index.js";
import { conditionalEscape, isTruthy, Pending } from "../../values/index.js";
import { withOriginals } from "../components/index.js";
import { LazyValue } from "../lazy-value.js";
import { write } from "../print.js";
import { TemplateRun } from "../run.js";
import type { CompiledTemplate } from "../template.js";
import { AttributeMap, formatAttribute, NO_NAMES } from "./attribute-map.js";
import { variableName } from "./gather.js";
import { SlotContent } from "./slot-content.js";

/** What a Cotton tag tells a Cotton file, beside the values of its attributes. */
export interface WrittenAttributes {
  /** The attributes whose values are the calling template's own text. */
  readonly written: ReadonlySet<string>;
  /** Each name is a variable's name as it is. */
  readonly areVariables: boolean;
}

/** The variables that a file may read after it has printed them. Most have none. */
type Reread = ReadonlySet<string> | undefined;

const UNKNOWN: WrittenAttributes = { written: NO_NAMES, areVariables: false };
const HTML_NAMES: Readonly<Record<string, string>> = { className: "class", htmlFor: "for" };

/** The variable by which `<c-vars>` gets the call that it belongs to. */
export const CALL = "_call";

export function areVariables(names: readonly string[]): boolean {
  return names.every((name) => name !== "slot" && name !== "attrs" && !name.includes("-"));
}

function variablesOf(props: Props): Variables {
  const entries = Object.entries(props).filter(
    ([name, value]) => value !== undefined && name !== "slot" && name !== "attrs",
  );
  return Object.fromEntries(entries.map(([name, value]) => [variableName(name), value]));
}

/** `class:merge`: the caller's classes go after the component's own. */
function mergeClasses(own: unknown, given: unknown): unknown {
  if (given === true || !isTruthy(given)) return own;
  if (!isTruthy(own)) return given;
  if (typeof own === "string" && typeof given === "string") return `${own} ${given}`;
  return new SafeString(`${conditionalEscape(own)} ${conditionalEscape(given)}`);
}

/** The file's variables: attributes hide slots, and slots hide what is in `below`. */
function fileScope(
  instance: Instance,
  props: Props,
  about: WrittenAttributes,
  reread: Reread,
  attrs: FileCall | undefined,
  below: Scope,
): Scope {
  const own: Record<string, unknown> = { slot: "", attrs };
  const { fills } = instance;
  for (let index = 0; index < fills.length; index++) {
    const fill = fills[index] as Fill;
    const { name } = fill;
    if (name === DEFAULT_SLOT)
      own.slot = fill.isLeftover ? "" : new SlotContent(fill, instance, reread?.has("slot") === true);
    else if (name !== "slot" && name !== "attrs" && name !== "__proto__") {
      const variable = variableName(name);
      own[variable] = new SlotContent(fill, instance, reread?.has(variable) === true);
    }
  }
  return below.push(own).push(about.areVariables ? props : variablesOf(props), "component");
}

/** One use of a Cotton file. It is also the file's `attrs`. */
export class FileCall extends LazyValue {
  /** What the file sees beside its own variables. */
  readonly outer: Scope;
  readonly #instance: Instance;
  readonly #about: WrittenAttributes;
  readonly #reread: Reread;
  #props: Props;
  #declared = NO_NAMES;
  #map: unknown = undefined;

  constructor(instance: Instance, props: Props, about: WrittenAttributes, reread: Reread, outer: Scope) {
    super();
    this.#reread = reread;
    this.outer = outer;
    this.#instance = instance;
    this.#about = about;
    this.#props = props;
  }

  scopeOver(below: Scope): Scope {
    return fileScope(this.#instance, this.#props, this.#about, this.#reread, this, below);
  }

  /** Takes the names of `<c-vars>` out of `attrs`. */
  declare(names: ReadonlySet<string>): void {
    this.#declared = names;
  }

  mergeClass(own: unknown): void {
    const given = this.#props.class;
    if (given === undefined) return;
    const merged = isThenable(given)
      ? new Pending([given], ([ready]) => mergeClasses(own, ready))
      : mergeClasses(own, given);
    this.#props = { ...this.#props, class: merged };
  }

  read(): unknown {
    if (this.#map !== undefined) return this.#map;
    const names = Object.keys(this.#props);
    const values = Object.values(this.#props);
    const make = (ready: readonly unknown[]): AttributeMap =>
      AttributeMap.of(
        names.map((name, index) => [name, ready[index]]),
        this.#about.written,
        this.#declared,
      );
    this.#map = values.some(isThenable) ? new Pending(values, make) : make(values);
    return this.#map;
  }

  write(scope: Scope, frame: Frame, out: Output): void {
    const props = this.#props;
    let html = "";
    for (const name in props) {
      if (this.#declared.has(name)) continue;
      if (isThenable(props[name])) {
        write(this.read(), scope, frame, out);
        return;
      }
      html += formatAttribute(name, resolveText(props[name], frame.environment), this.#about.written.has(name));
    }
    out.html += html.slice(1);
  }

  /** For code that is handed the variables as they are. */
  override toString(): string {
    return String(this.read()?.toString());
  }
}

/** The props of a call from `{% component %}` or from TSX, as a Cotton tag would have given them. */
function attributesOf(data: Props, instance: Instance): Props {
  const entries = Object.entries(withOriginals(data, instance)).flatMap(([name, value]) =>
    data[name] === undefined ? [] : [[Object.hasOwn(HTML_NAMES, name) ? HTML_NAMES[name] : name, value]],
  );
  return Object.fromEntries(entries);
}

/** What a hook has changed is no longer the calling template's own text. */
function aboutChanged(data: Props, { written }: WrittenAttributes, { rawProps }: Instance): WrittenAttributes {
  return { written: new Set([...written].filter((name) => data[name] === rawProps[name])), areVariables: false };
}

export function fileComponent(template: CompiledTemplate, isIsolated: boolean): ComponentTemplate {
  const summary = template.fills?.summary;
  const needsCall = template.hasVars || summary === undefined || summary.passesScope || summary.names.has("attrs");
  const reread = summary?.reread.size ? summary.reread : undefined;
  return (instance, data, frame, out) => {
    const given = Array.isArray(instance.templateProps)
      ? undefined
      : (instance.templateProps as WrittenAttributes | undefined);
    const props = given ? (data as Props) : attributesOf(data as Props, instance);
    const about = !given ? UNKNOWN : props === instance.rawProps ? given : aboutChanged(props, given, instance);
    const outer = isIsolated ? instance.outerScope.isolated(false) : instance.scope;
    const call = needsCall ? new FileCall(instance, props, about, reread, outer) : undefined;
    const scope = template.hasVars
      ? outer.push({ [CALL]: call })
      : fileScope(instance, props, about, reread, call, outer);
    template.run(scope, frame, out, template.isStateless ? TemplateRun.stateless : new TemplateRun());
  };
}
