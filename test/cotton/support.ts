import { createEngine } from "djsx";

/** `files` are in the Cotton folder, but for those whose name has an ending. `<c-x>` shows all that it gets. */
export function engineWith(files: Record<string, string> = {}, options = {}) {
  const named = Object.entries({ x: "[{{ attrs }}|{{ slot }}|{{ a }}]", ...files });
  const templates = named.map(([name, text]) => [name.includes(".") ? name : `cotton/${name}.html`, text]);
  return createEngine({ cotton: true, templates: Object.fromEntries(templates), ...options });
}
