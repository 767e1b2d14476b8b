import { createDestination } from "../../../deps/index.js";
import { errors, type Output } from "../../../tree/index.js";
import { isText, repr, toText } from "../../values/index.js";

export function portalName(value: unknown): string {
  if (isText(value) && value.toString() !== "") return value.toString();
  throw errors.invalidValue(`A portal's name must be text, not ${repr(value)}.`);
}

export function writeDestination(name: unknown, out: Output): void {
  const destination = createDestination(portalName(name));
  out.deps.add(destination);
  out.html += destination.comment;
}

export function push(to: unknown, html: unknown, block: string | undefined, out: Output): void {
  out.deps.add({ kind: "push", to: portalName(to), html: toText(html).trim(), block });
}
