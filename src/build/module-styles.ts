// Ties the sheets that a server module imports to the components that it declares.
import { init, parse } from "es-module-lexer";
import { MODULE } from "../tree/index.js";
import { STYLE } from "./browser-files.js";

/** What a server module has to do with components. */
export interface MarkedModule {
  /** Statements for its end. */
  readonly added: string;
  /** It exports only components, which bring their sheets when they are rendered. */
  readonly bringsOwnStyles: boolean;
}

const MAKES_COMPONENTS = /\bdefineComponent\b|["'](?:[^"'\n]*\/jsx-(?:dev-)?runtime|preact|preact\/compat|react)["']/;
const TOP_LEVEL_NAME =
  /^(?:export )?(?:default )?(?:async )?(?:function\*?|class|const|let|var) ([\p{L}_$][\p{L}\d_$]*)/gmu;
const CAPITALISED = /^\p{Lu}/u;
/** With these, an import gives a sheet's text or URL, and does not apply it. */
const NOT_APPLIED = /[?&](?:inline|raw|url|transform-only)\b/;

export function mayDeclareComponents(code: string, path: string): boolean {
  return /\.[jt]sx$/.test(path) || MAKES_COMPONENTS.test(code);
}

/**
 * `code` is the module as plain JavaScript, and `key` the path by which engines ask for its sheets.
 * `self` is a name by which the module can import itself.
 */
export async function markComponents(code: string, key: string, self = key): Promise<MarkedModule> {
  if (!mayDeclareComponents(code, key)) return { added: "", bringsOwnStyles: false };
  await init();
  const [imports, all] = parse(code);
  const exports = all.filter((each) => each.type === "direct");
  if (imports.length === 0) return { added: "", bringsOwnStyles: false };
  const declared = [...code.matchAll(TOP_LEVEL_NAME)].map(([, name]) => name as string);
  const exported = exports.flatMap(({ localName }) => localName ?? []);
  const names = new Set(declared.filter((name) => CAPITALISED.test(name) || exported.includes(name)));
  // The pattern may have matched inside a string.
  const values = [...names].map((name) => `typeof ${name} === "function" && ${name}`);
  const hasDefault = exports.some(({ name, localName }) => name === "default" && !names.has(localName as string));
  const importSelf = hasDefault ? `\nimport __djsxDefault from ${JSON.stringify(self)};` : "";
  if (hasDefault) values.push('typeof __djsxDefault === "function" && __djsxDefault');
  const mark = `Reflect.defineProperty(each, Symbol.for("${MODULE.description}"), { value: ${JSON.stringify(key)} })`;
  return {
    added: values.length === 0 ? "" : `${importSelf}\n;[${values.join(", ")}].forEach((each) => each && ${mark});\n`,
    bringsOwnStyles:
      all.length > 0 && all.every((each) => each.type !== "reexport-all" && /^(?:default$|\p{Lu})/u.test(each.name)),
  };
}

/** Whether importing a module of this id adds CSS to a page. */
export function isAppliedSheet(id: string): boolean {
  return (STYLE.test(id) || STYLE.test(id.replace(/\?.*/s, ""))) && !NOT_APPLIED.test(id);
}

/** The sheets that a module's components need, in the order of the imports. */
export function sheetsOf(
  module: string,
  importsOf: (id: string) => readonly string[],
  bringsOwnStyles: (id: string) => boolean,
  isSheet = isAppliedSheet,
): string[] {
  const seen = new Set([module]);
  const below = (id: string): string[] =>
    importsOf(id).flatMap((imported) => {
      if (seen.size === seen.add(imported).size || bringsOwnStyles(imported)) return [];
      return isSheet(imported) ? imported : below(imported);
    });
  return below(module);
}
