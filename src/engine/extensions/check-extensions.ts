import { CORE_OPTIONS } from "../../jsx/index.js";
import { errors, suggest } from "../../tree/index.js";
import type { Extension } from "./extension-types.js";

const HOOKS = Object.keys({
  onExtensionCreated: true,
  onReload: true,
  onRegistryCreated: true,
  onRegistryDeleted: true,
  onComponentRegistered: true,
  onComponentUnregistered: true,
  onComponentCreated: true,
  onComponentDeleted: true,
  onComponentInput: true,
  onComponentData: true,
  onComponentRendered: true,
  onSlotRendered: true,
  onTemplateLoaded: true,
  onTemplateCompiled: true,
  onJsLoaded: true,
  onCssLoaded: true,
  onDependencies: true,
} satisfies Record<Extract<keyof Extension, `on${string}`>, true>);

function checkHooks(extension: Extension): void {
  for (const [key, value] of Object.entries(extension)) {
    if (value === undefined || !/^on[A-Z]/.test(key)) continue;
    const subject = `has one named '${extension.name}' whose '${key}'`;
    if (!HOOKS.includes(key)) throw errors.invalidSetting("extensions", `${subject} is no hook.${suggest(key, HOOKS)}`);
    if (typeof value !== "function") throw errors.invalidSetting("extensions", `${subject} is not a function.`);
  }
}

/** Throws for a name that is taken, a misspelt hook, or defaults for an extension that is not there. */
export function checkExtensions(extensions: readonly Extension[], defaults: object): void {
  const names = extensions.map(({ name }) => name);
  const taken = names.find((name, index) => CORE_OPTIONS.includes(name) || names.indexOf(name) !== index);
  if (taken !== undefined)
    throw errors.invalidSetting("extensions", `has one named '${taken}', a name that is taken. Rename it.`);
  const stray = Object.keys(defaults).find((name) => !names.includes(name));
  if (stray !== undefined)
    throw errors.invalidSetting(
      "extensionDefaults",
      `names '${stray}', which is no extension.${suggest(stray, names)}`,
    );
  for (const extension of extensions) checkHooks(extension);
}
