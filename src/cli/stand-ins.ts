// A component's module may import what only a bundler can load. A command that renders nothing makes do with stand-ins.
import { createRequire, register } from "node:module";

const ENDINGS =
  "css pcss postcss scss sass less styl apng avif bmp gif ico jpeg jpg png svg webp eot otf ttf woff woff2 mp3 mp4 webm pdf".split(
    " ",
  );

// Node runs these in another thread, so they are text.
const HOOKS = String.raw`
import { readFileSync } from "node:fs";

export async function resolve(name, context, next) {
  const isVirtual = /^(?:virtual:|~icons\/)/.test(name);
  const forBundler = /\.(?:${ENDINGS.join("|")})(?:\?|$)|\?(?:raw|url)$/;
  // A package's own name may lead to a sheet, as that of a font does.
  const found = isVirtual || forBundler.test(name) ? undefined : await next(name, context);
  if (found !== undefined && !forBundler.test(found.url)) return found;
  const read = (url) => readFileSync(new URL(url), "utf8");
  const text = name.endsWith("?raw") ? read((await next(name.slice(0, -4), context)).url) : "";
  const value = isVirtual ? "() => null" : name.includes(".module.") ? "{}" : JSON.stringify(text);
  // It must export whatever its importer may ask of it.
  const lists = read(context.parentURL).match(/\{[^{}]*\}(?=\s*from\b)/g) ?? [];
  const names = new Set(["default", ...(lists.join().match(/[a-z_$][\w$]*/gi) ?? [])]);
  const code = "const value = " + value + "; export { " + [...names].map((each) => "value as " + each) + " };";
  return { url: "data:text/javascript," + encodeURIComponent(code), shortCircuit: true };
}`;

let state: "refused" | "allowed" | "registered" = "refused";

export function allowStandIns(): void {
  if (state === "refused") state = "allowed";
}

/** Call it before importing one of the project's modules. */
export function registerStandIns(): void {
  if (state !== "allowed") return;
  state = "registered";
  register(`data:text/javascript,${encodeURIComponent(HOOKS)}`);
  // For a project whose package.json does not say "type": "module".
  const { extensions } = createRequire(import.meta.url);
  for (const ending of ENDINGS) extensions[`.${ending}`] ??= (module) => Object.assign(module, { exports: "" });
}
