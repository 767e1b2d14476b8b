import type { Collector } from "../../../deps/index.js";
import {
  andThen,
  type Fill,
  type Frame,
  type Instance,
  type MaybePromise,
  mayGoUnobserved,
  NO_DATA,
  type Output,
  SafeString,
  type Scope,
} from "../../../tree/index.js";
import { awaiting } from "../../values/index.js";
import { LazyValue } from "../lazy-value.js";

interface Captured {
  readonly text: MaybePromise<SafeString>;
  readonly frame: Frame;
  readonly root: Collector;
}

/**
 * A fill as a Cotton file's variable. Where it is printed it renders in place, so it streams and sees what the file
 * provides. Any other use makes it text, as it always is in Cotton.
 */
export class SlotContent extends LazyValue {
  readonly #fill: Fill;
  readonly #instance: Instance;
  /** The file may use it as text after printing it, and it must not run a second time for that. */
  readonly #isReread: boolean;
  #captured: Captured | undefined = undefined;

  constructor(fill: Fill, instance: Instance, isReread: boolean) {
    super();
    this.#isReread = isReread;
    this.#fill = fill;
    this.#instance = instance;
  }

  read(scope: Scope, frame: Frame, out: Output): unknown {
    return awaiting(this.#textAt(frame, out) ?? this.#capture(scope, frame, out));
  }

  write(scope: Scope, frame: Frame, out: Output): void {
    if (this.#isReread && this.#captured === undefined) this.#capture(scope, frame, out);
    if (this.#captured === undefined) this.#writeFill(frame, out);
    else this.#writeAgain(frame, out);
  }

  /** For code that is handed the variables as they are. */
  override toString(): string {
    const { scope, frame, output } = this.#instance;
    return this.#capture(scope, frame, output.branch(false)) as never;
  }

  [Symbol.toPrimitive](): string {
    return this.toString().toString();
  }

  #writeFill(frame: Frame, out: Output): void {
    // The fill never sees the file's variables, among which `slot` would be the fill itself.
    const { outerScope } = this.#instance;
    this.#fill.write(NO_DATA, undefined, this.#fill.isLexical ? outerScope : outerScope.inComponent(), frame, out);
  }

  #writeAgain(frame: Frame, out: Output): void {
    const text = this.#textAt(frame, out);
    if (text === undefined) this.#writeFill(frame, out);
    else
      out.after(text, "A slot", frame, ({ html }, later) => {
        later.html += html;
      });
  }

  /** The text from before, unless the fill could come out otherwise here, or its JS and CSS would be lost. */
  #textAt(
    { provided, context, environment, boundary, scopeLabel }: Frame,
    out: Output,
  ): MaybePromise<SafeString> | undefined {
    if (this.#captured === undefined) return undefined;
    const { text, frame, root } = this.#captured;
    const isAlike = frame.provided === provided && frame.context === context && frame.environment === environment;
    return isAlike && frame.scopeLabel === scopeLabel && frame.boundary === boundary && root === out.deps.root
      ? text
      : undefined;
  }

  #capture(scope: Scope, frame: Frame, out: Output): MaybePromise<SafeString> {
    const html = out.branch().capture((_scope, at, inner) => this.#writeFill(at, inner), scope, frame);
    const text = andThen(html, (ready) => new SafeString(ready));
    this.#captured = {
      text: typeof html === "string" ? text : mayGoUnobserved(text as Promise<SafeString>),
      frame,
      root: out.deps.root,
    };
    return text;
  }
}
