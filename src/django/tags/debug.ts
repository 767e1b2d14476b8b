import { escapeHtml, SafeString, TemplateError } from "../../tree/index.js";
import { Library, type TagContext } from "../library/index.js";
import { compare, repr } from "../values/index.js";

function describe(value: unknown): string {
  try {
    return repr(value);
  } catch (error) {
    // TSX nodes and promises have no text, and must not hide the other variables.
    if (error instanceof TemplateError) return "<not printable>";
    throw error;
  }
}

function printVariables(context: TagContext): SafeString {
  const entries = Object.entries(context.variables()).sort(([a], [b]) => compare(a, b));
  const lines = entries.map(([name, value]) => `${repr(name)}: ${describe(value)}`);
  return new SafeString(escapeHtml(`{${lines.join(",\n ")}}`));
}

/** `{% debug %}` prints the variables in scope, and nothing unless it is enabled. */
export function createDebugTag(enabled: boolean): Library {
  return new Library().tag("debug", () => ({ render: enabled ? printVariables : () => undefined }));
}
