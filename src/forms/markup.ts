// How the parts of a form become HTML.
import type { VNode } from "preact";
import {
  type Attributes,
  escapeHtml,
  type Frame,
  formatAttributes,
  inLanguageOf,
  LazyText,
  nodeOf,
  type Output,
  PERSONAL,
  resolveText,
  SafeString,
  type Scope,
  setOwnView,
  writeNode,
} from "../tree/index.js";

/** A function gives a part that depends on the render. Lazy texts that it reads are in the render's language. */
export type Part = string | LazyText | SafeString | object | false | undefined | Part[] | ((frame: Frame) => Part);

function writePart(part: Part, scope: Scope, frame: Frame, out: Output): void {
  const { environment } = frame;
  if (typeof part === "string" || part instanceof LazyText) out.html += escapeHtml(resolveText(part, environment));
  else if (part instanceof SafeString) out.html += part.html;
  else if (typeof part === "function")
    writePart(
      inLanguageOf(environment, () => part(frame)),
      scope,
      frame,
      out,
    );
  else if (Array.isArray(part)) for (const each of part) writePart(each, scope, frame, out);
  else writeNode(part, scope, frame, out);
}

/** A node of HTML, in which text is always escaped. No cache stores a part of a page that has one. */
export function html(pieces: TemplateStringsArray, ...parts: Part[]): VNode {
  return nodeOf((scope, frame, out) => {
    frame.boundary.markPersonal();
    for (const [index, piece] of pieces.entries()) {
      out.html += piece;
      writePart(parts[index], scope, frame, out);
    }
  });
}

/** With a space before them, if there are any. */
export function attributes(given: Attributes): Part {
  return () => {
    const text = formatAttributes(given).html;
    return text !== "" && new SafeString(` ${text}`);
  };
}

/** Has a part of a form, or all that inherit from it, print through `view` in both languages. */
export function printThrough<T extends object>(object: T, view: (object: T) => VNode): T {
  setOwnView(object, view as (object: unknown) => VNode);
  return Object.defineProperty(object, PERSONAL, { value: true });
}
