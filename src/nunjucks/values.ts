import type { VNode } from "preact";
import { WholeFloat } from "../django/index.js";
import {
  type Frame,
  isPreactNode,
  isSlotFunction,
  LazyText,
  nodeOf,
  ownView,
  resolveText,
  SafeString,
  writeNode,
} from "../tree/index.js";
import { TheirSafeString } from "./internals.js";
import { type Marks, marksWereChanged, type Piece, writePieces } from "./marks.js";

const MARKUP = /[&<>"']/;

function isContainer(value: object): boolean {
  return Array.isArray(value) || (Object.getPrototypeOf(value) === Object.prototype && !isPreactNode(value));
}

/** Carries values between djsx and one run of Nunjucks. Safe text with nothing to escape crosses as a plain string. */
export class Values {
  /** Data is searched once, however many components it is passed to. */
  readonly #unchanged = new WeakSet<object>();
  readonly #marks: Marks;
  readonly #frame: Frame;

  constructor(marks: Marks, frame: Frame) {
    this.#marks = marks;
    this.#frame = frame;
  }

  toTheirs(value: unknown): unknown {
    if (typeof value !== "object") return value;
    if (value instanceof SafeString) return MARKUP.test(value.html) ? new TheirSafeString(value.html) : value.html;
    if (value instanceof LazyText) return resolveText(value, this.#frame.environment);
    if (value instanceof WholeFloat) return value.value;
    return isPreactNode(value) ? this.#mark(value) : value;
  }

  /** For `{{ value }}`, which also shows a fill, an object that renders itself, and a list of nodes. */
  toPrinted(value: unknown): unknown {
    if (value instanceof TheirSafeString) return value;
    if (isSlotFunction(value)) return this.#mark(value());
    const isMarkup = ownView(value) !== undefined || (Array.isArray(value) && value.some(isPreactNode));
    return isMarkup ? this.#mark(value as object) : this.toTheirs(value);
  }

  /** For `safe` and `escape`. As in a Django template, they take an object's own text before its view. */
  toEscapable(value: unknown): unknown {
    const hasOwnText = ownView(value) !== undefined && (value as object).toString !== Object.prototype.toString;
    return hasOwnText ? value : this.toPrinted(value);
  }

  toOurs(value: unknown): unknown {
    if (typeof value === "string" && this.#marks.areIn(value)) throw marksWereChanged();
    if (typeof value !== "object" || value === null || this.#unchanged.has(value)) return value;
    if (value instanceof TheirSafeString)
      return MARKUP.test(value.val) ? this.toNode(this.#marks.split(value.val)) : value.val;
    if (!isContainer(value)) return value;
    this.#unchanged.add(value);
    const before = Object.entries(value);
    const after = before.map(([key, item]): [string, unknown] => [key, this.toOurs(item)]);
    if (after.every(([, item], index) => Object.is(item, before[index]?.[1]))) return value;
    this.#unchanged.delete(value);
    return Array.isArray(value) ? Object.assign([], Object.fromEntries(after)) : Object.fromEntries(after);
  }

  /** Its slots stay those of this template's component, wherever it is shown. */
  toNode(pieces: readonly Piece[]): SafeString | VNode {
    if (pieces.every((piece) => typeof piece === "string")) return new SafeString(pieces.join(""));
    return nodeOf((scope, frame, out) => writePieces(pieces, scope, frame.ownedBy(this.#frame.owner), out));
  }

  #mark(node: object): unknown {
    const opening = this.#marks.open({ write: (_body, scope, frame, out) => writeNode(node, scope, frame, out) });
    return new TheirSafeString(opening + this.#marks.close);
  }
}
