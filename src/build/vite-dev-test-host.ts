// The host in Vitest's workers. They share nothing with the plugin, which so adds calls of `learn` to their modules.
import { resolve } from "node:path";
import { type Bundled, HOST, type Host, type ModuleImporter } from "../engine/index.js";
import { errors } from "../tree/index.js";
import { CLIENT_SCRIPT } from "./browser-files.js";
import { isAppliedSheet, sheetsOf } from "./module-styles.js";

/** What the plugin has found out. The keys are Vite's ids. */
export interface Lesson {
  readonly bundled?: Readonly<Record<string, Bundled | undefined>>;
  /** Why a script cannot be built. */
  readonly failures?: Readonly<Record<string, string>>;
  /** By name, in base64. */
  readonly outputs?: Readonly<Record<string, string>>;
  /** The links for a sheet that a module imports. */
  readonly links?: Readonly<Record<string, readonly string[]>>;
  readonly modules?: Readonly<
    Record<string, { readonly imports: readonly string[]; readonly bringsOwnStyles: boolean }>
  >;
}

/** A test may make any engine, and each serves the build's files here too. */
export const TEST_PREFIX = "/djsx/";

/** `importModule` must be written in a module that Vitest compiles. */
export function installHost(importModule: ModuleImporter): void {
  const outputs = new Map<string, () => Uint8Array>();
  const known: Required<Omit<Lesson, "outputs">> = { bundled: {}, failures: {}, links: {}, modules: {} };
  const host: Host & { learn(lesson: Lesson): void } = {
    importModule,
    outputs,
    outputPrefix: TEST_PREFIX,
    learn({ outputs: files = {}, ...lesson }) {
      for (const [name, text] of Object.entries(files)) outputs.set(name, () => Buffer.from(text, "base64"));
      for (const [kind, entries] of Object.entries(lesson)) Object.assign(known[kind as keyof typeof known], entries);
    },
    bundled(path) {
      const id = resolve(path).replaceAll("\\", "/");
      const { bundled, failures, links, modules } = known;
      if (failures[id] !== undefined) throw errors.invalidValue(failures[id]);
      // One that lies outside Vitest's root is left out.
      if (CLIENT_SCRIPT.test(id)) return bundled[id] ?? {};
      if (bundled[id] !== undefined || modules[id] === undefined) return bundled[id];
      const importsOf = (each: string): readonly string[] => modules[each]?.imports ?? [];
      const sheets = sheetsOf(id, importsOf, (each) => modules[each]?.bringsOwnStyles === true, isAppliedSheet);
      return { styles: sheets.flatMap((sheet) => links[sheet] ?? []) };
    },
  };
  Object.assign(globalThis, { [HOST]: host });
}
