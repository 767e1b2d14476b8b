import { annotate, errors, type Source, TemplateError } from "../tree/index.js";
import type { Template } from "./internals.js";

export function sourceOf({ path, tmplStr }: Template): Source {
  return { name: path || "<string>", text: tmplStr ?? "" };
}

/** Compiles a template if that is still to do, and reports a mistake in it as our other syntax errors are. */
export function compile(template: Template): Template {
  try {
    template.compile();
    return template;
  } catch (thrown) {
    const { message, lineno, colno = 1 } = thrown as Error & { lineno?: number; colno?: number };
    const source = sourceOf(template);
    // Nunjucks counts from 1, and gives no place at the end of a file.
    const before = source.text.split("\n").slice(0, (lineno ?? 1) - 1);
    const offset = lineno ? before.reduce((sum, line) => sum + line.length + 1, colno - 1) : source.text.length;
    throw annotate(errors.syntax(message), { source, offset });
  }
}

/** Nunjucks wraps whatever is thrown in it. An error of ours comes back out as it was. */
export function unwrap(thrown: unknown): unknown {
  for (let error = thrown; error instanceof Error; error = error.cause) {
    if (error instanceof TemplateError) return error;
    if (!("Update" in error)) break;
  }
  return thrown;
}
