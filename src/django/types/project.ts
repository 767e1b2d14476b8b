import type { Definition } from "../../tree/index.js";
import type { CheckedProject, CheckedSource } from "../check/index.js";

/** What the emitter needs from a project. Each type is TypeScript, valid in the file that is being made. */
export interface TypedProject extends CheckedProject {
  /** `undefined` if its source cannot be found. */
  typeOfComponent(definition: Definition): string | undefined;
  /** The type of the function of a user's filter or tag. */
  typeOfEntry(entry: object, name: string): string | undefined;
  /** A relative import in a template, as the file that is being made must name it. */
  rebase(specifier: string, template: CheckedSource): string;
}

export interface TypedTemplate extends CheckedSource {
  /** The component whose template it is. */
  readonly component?: Definition | undefined;
}

const CONTEXT = /\{#\s*@context\s+(\S[\s\S]*?)\s*#\}/d;

export const RELATIVE_IMPORT: RegExp = /(?<=import\(\s*["'])\.[^"']*/g;

/** The type in a template's `{# @context … #}`. */
export function declaredContextOf({ source }: CheckedSource): { text: string; offset: number } | undefined {
  const found = CONTEXT.exec(source.text);
  return found === null ? undefined : { text: found[1] as string, offset: found.indices?.[1]?.[0] ?? 0 };
}

export function withImportsFrom(type: string, rebase: (specifier: string) => string): string {
  return type.replace(RELATIVE_IMPORT, rebase);
}
