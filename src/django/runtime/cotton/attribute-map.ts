// Cotton's `attrs`, and how it prints.
import { checkAttributeName, SafeString } from "../../../tree/index.js";
import { textOrHtml } from "../../values/index.js";

export const NO_NAMES: ReadonlySet<string> = new Set();

/** What could end an element around the attribute, and an `&` that a browser could read as a character reference. */
const IN_DATA = /[<>]|&(?=#|[a-z][a-z\d]*(?![a-z\d=]))/gi;
const ESCAPES: Readonly<Record<string, string>> = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };

/** With the space before it. `isWritten` says that the value is a template's own text, and so already HTML. */
export function formatAttribute(name: string, value: unknown, isWritten: boolean): string {
  if (value === undefined || value === null || value === false) return "";
  if (!isWritten) checkAttributeName(name);
  if (value === true) return ` ${name}`;
  const text = textOrHtml(value);
  const html =
    typeof text !== "string"
      ? text.html
      : isWritten
        ? text
        : text.replace(IN_DATA, (found) => ESCAPES[found] as string);
  if (!html.includes('"')) return ` ${name}="${html}"`;
  return html.includes("'") ? ` ${name}="${html.replaceAll('"', "&quot;")}"` : ` ${name}='${html}'`;
}

/**
 * A dict of all attributes, which prints and spreads those that `<c-vars>` does not declare.
 * Templates cannot read a member that starts with an underscore, so those cannot pass for attributes.
 */
export class AttributeMap extends Map<string, unknown> {
  readonly _written = new Set<string>();
  #declared = NO_NAMES;

  static of(
    values: Iterable<[string, unknown]>,
    written: ReadonlySet<string>,
    declared: ReadonlySet<string>,
  ): AttributeMap {
    const map = new AttributeMap();
    for (const [name, value] of values) if (value !== undefined) map._put(name, value, written.has(name));
    map.#declared = declared;
    return map;
  }

  get dict(): Map<string, unknown> {
    return new Map(this);
  }

  get attrs_dict(): Map<string, unknown> {
    return new Map(this._undeclared());
  }

  _put(name: string, value: unknown, isWritten: boolean): void {
    this.set(name, value);
    if (isWritten) this._written.add(name);
    else this._written.delete(name);
  }

  _undeclared(): [string, unknown][] {
    return [...this].filter(([name]) => !this.#declared.has(name));
  }

  [Symbol.toPrimitive](): string {
    return this.toString().toString();
  }

  /** Safe text, as templates allow an object's own `toString` to give. */
  override toString(): string {
    const html = this._undeclared().map(([name, value]) => formatAttribute(name, value, this._written.has(name)));
    return new SafeString(html.join("").slice(1)) as never;
  }
}

/** Attributes as HTML, from the filter `merge`. They can still be handed on to a component. */
export class AttributeText extends SafeString {
  constructor(readonly _values: ReadonlyMap<string, SafeString>) {
    super([..._values].map(([name, { html }]) => `${name}="${html.replaceAll('"', "&quot;")}"`).join(" "));
  }
}
// Preact knows its nodes by their constructor, and a safe string is one.
Reflect.deleteProperty(AttributeText.prototype, "constructor");
