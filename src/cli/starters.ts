import { existsSync } from "node:fs";
import { readCode } from "../engine/index.js";

const PRAGMA = "/** @jsxRuntime automatic */\n/** @jsxImportSource preact */\n";

function toPascalCase(name: string): string {
  return name.replace(/(?:^|[/_-]+)(.?)/gu, (_, letter: string) => letter.toUpperCase());
}

function isPreactConfigured(): boolean {
  return existsSync("tsconfig.json") && /"jsxImportSource"\s*:\s*"preact"/.test(readCode("tsconfig.json"));
}

function tsxModule(name: string, stem: string, className: string): string {
  return `${isPreactConfigured() ? "" : PRAGMA}import { defineComponent, Slot, slot } from "djsx";

export const ${toPascalCase(name).replace(/^Slot$/, "OwnSlot")} = defineComponent({
  name: "${name}",
  slots: { default: slot() },
  cssFile: "${stem}.css",
  render: ({ title }: { title: string }) => (
    <div class="${className}">
      <h2>{title}</h2>
      <Slot default />
    </div>
  ),
});
`;
}

/** The files of a new component, by name. */
export function starterFiles(name: string, stem: string, isTsx: boolean): Record<string, string> {
  const className = name.replace(/[/_]/g, "-");
  const css = { [`${stem}.css`]: `.${className} {\n  padding: 1rem;\n}\n` };
  if (isTsx) return { [`${stem}.tsx`]: tsxModule(name, stem, className), ...css };
  return {
    [`${stem}.html`]: `<div class="${className}">\n  <h2>{{ title }}</h2>\n  {% slot "content" default / %}\n</div>\n`,
    ...css,
    [`${stem}.js`]:
      "$onComponent((data, { els }) => {\n  // Runs in the browser for each instance. `els` are its root elements.\n});\n",
  };
}
