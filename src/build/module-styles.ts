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
  /** It has something that is named or made as a component is. A server's entry seldom has. */
  readonly hasComponents: boolean;
}

const UNMARKED: MarkedModule = { added: "", bringsOwnStyles: false, hasComponents: false };

const MAKES_COMPONENTS = /\bdefineComponent\b|["'](?:[^"'\n]*\/jsx-(?:dev-)?runtime|preact|preact\/compat|react)["']/;
const TOP_LEVEL_NAME =
  /^(?:export )?(?:default )?(?:async )?(?:function\*?|class|const|let|var) ([\p{L}_$][\p{L}\d_$]*)/gmu;
/** The start of a function, or of a call that is known to give a component. */
const MAKES_FUNCTION =
  /^[\s=]*(?:\/\*.*?\*\/\s*)?(?:async\b|function\b|class\b|\(|[\w$]+\s*=>|(?:defineComponent|memo|forwardRef)\()/;
/** A part such as `Tabs.Title` has no mark, and may be rendered without the whole. */
const ADDS_PART = /^\p{Lu}[\w$]*\.\p{Lu}[\w$]* = |^Object\.assign\(\p{Lu}|\bstatic \p{Lu}/mu;
const IMPORTS_SHEET = new RegExp(`${STYLE.source.slice(0, -1)}["']`);
const CONSTANT = /^[A-Z\d_]{2,}$/;
const CAPITALISED = /^\p{Lu}/u;
/** With these, an import gives a sheet's text or URL, and does not apply it. */
const NOT_APPLIED = /[?&](?:inline|raw|url|transform-only)\b/;

export function importsSheet(code: string): boolean {
  return IMPORTS_SHEET.test(code);
}

export function mayDeclareComponents(code: string, path: string): boolean {
  return /\.[jt]sx$/.test(path) || MAKES_COMPONENTS.test(code) || importsSheet(code);
}

/**
 * `code` is the module as plain JavaScript, and `key` the path by which engines ask for its sheets.
 * `self` is a name by which the module can import itself.
 */
export async function markComponents(code: string, key: string, self = key): Promise<MarkedModule> {
  if (!mayDeclareComponents(code, key)) return UNMARKED;
  await init();
  const [imports, all] = parse(code);
  const exports = all.filter((each) => each.type === "direct");
  if (imports.length === 0) return UNMARKED;
  const declared = new Map([...code.matchAll(TOP_LEVEL_NAME)].map((match) => [match[1] as string, match]));
  const exported = exports.flatMap(({ localName }) => localName ?? []);
  const names = new Set([...[...declared.keys()].filter((name) => CAPITALISED.test(name)), ...exported]);
  // The pattern may have matched inside a string.
  const values = [...names].map((name) => `typeof ${name} === "function" && ${name}`);
  const hasDefault = exports.some(({ name, localName }) => name === "default" && !names.has(localName as string));
  const importSelf = hasDefault ? `\nimport __djsxDefault from ${JSON.stringify(self)};` : "";
  if (hasDefault) values.push('typeof __djsxDefault === "function" && __djsxDefault');
  const mark = `Reflect.defineProperty(each, Symbol.for("${MODULE.description}"), { value: ${JSON.stringify(key)} })`;
  // An element, or an object that holds components, has no mark. Its importer must bring the sheets.
  const isComponent = ({ name, localName, end }: (typeof exports)[number]): boolean => {
    if (name !== "default" && !CAPITALISED.test(name)) return false;
    const match = declared.get(localName ?? /^\s*([\w$]+)\s*(?:;|$)/m.exec(code.slice(end, end + 99))?.[1] ?? "");
    if (match === undefined) return MAKES_FUNCTION.test(code.slice(end));
    return /\b(?:function|class)\b/.test(match[0]) || MAKES_FUNCTION.test(code.slice(match.index + match[0].length));
  };
  return {
    added: values.length === 0 ? "" : `${importSelf}\n;[${values.join(", ")}].forEach((each) => each && ${mark});\n`,
    bringsOwnStyles: all.length > 0 && exports.filter(isComponent).length === all.length && !ADDS_PART.test(code),
    hasComponents:
      code.includes("defineComponent") ||
      [...names].some((name) => CAPITALISED.test(name) && !CONSTANT.test(name)) ||
      exports.some(isComponent),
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
