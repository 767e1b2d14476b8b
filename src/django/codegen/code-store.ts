import { checksum } from "../../deps/index.js";
import { errors, type Source } from "../../tree/index.js";

/** Generated code as a function, of the emitter's constants. */
export type Factory = (constants: unknown[]) => unknown;

/** Generated code that is made ahead. A template is still parsed at run time, which is how it finds its code. */
export interface CodeStore {
  find?(key: string): Factory | undefined;
  /** While building. A store that has this also gets all the code that is otherwise compiled when it is first needed. */
  add?(key: string, code: string): void;
}

export const FACTORY_PARAMETERS = ["k"] as const;

export function keyOf(code: string): string {
  return checksum(code) + code.length.toString(36);
}

export function factoryOf(code: string, store: CodeStore | undefined, source: Source): Factory {
  const found = store?.find?.(keyOf(code));
  if (found !== undefined) return found;
  store?.add?.(keyOf(code), code);
  try {
    // V8 keeps evaluated code long after its last use, unless it has a tagged template. This one is never reached.
    return new Function(...FACTORY_PARAMETERS, `${code}\n;k\`\``) as Factory;
  } catch (error) {
    if (!(error instanceof EvalError)) throw error;
    throw errors.invalidFile(
      source.name,
      store === undefined
        ? "This runtime makes no code from text, so templates must be compiled ahead. Build with djsx/vite or djsx/esbuild."
        : "This template was not known at build time, and this runtime makes no code from text. Put it in a file, or write it as one literal string. The engine must have the settings of the build's config.",
    );
  }
}
