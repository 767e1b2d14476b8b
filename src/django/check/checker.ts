import { annotate, type Definition, definitionOf, errors, TemplateError } from "../../tree/index.js";
import type { ComponentSource } from "../components/index.js";
import { type ComponentFacts, checkFills, checkProps } from "./component-call.js";
import { fixedText, type Outline, offsetOf } from "./outline.js";
import { Outlines } from "./outlines.js";
import type { CheckedProject, CheckedSource } from "./project.js";
import { propFacts } from "./props.js";
import { checkExtends, checkInclude, checkPartial, type TagCheck } from "./references.js";
import { slotFacts } from "./slots.js";

const REFERENCES = new Map<string, (check: TagCheck) => unknown>([
  ["extends", checkExtends],
  ["include", checkInclude],
  ["partial", checkPartial],
]);

/** Finds the mistakes in templates, and in all that they name, without compiling or rendering any. */
export class Checker {
  readonly #outlines: Outlines;
  readonly #facts = new Map<Definition, ComponentFacts>();
  readonly #unregistered = new Map<ComponentSource, Map<string, TemplateError>>();
  readonly #project: CheckedProject;

  constructor(project: CheckedProject) {
    this.#project = project;
    this.#outlines = new Outlines(project);
  }

  add(template: CheckedSource): void {
    this.#outlines.of(template);
  }

  /** Those that were added, and after a run all that they name. */
  get templates(): readonly CheckedSource[] {
    return this.#outlines.all;
  }

  async run(): Promise<{ readonly templates: number; readonly errors: readonly TemplateError[] }> {
    const found: TemplateError[] = [];
    for (const template of this.#outlines.all) found.push(...template.errors, ...(await this.#check(template)));
    return { templates: this.#outlines.all.length, errors: found };
  }

  async #check(template: Outline): Promise<TemplateError[]> {
    const found: TemplateError[] = [];
    const report = (error: TemplateError, offset: number): void =>
      void found.push(annotate(error, { source: template.source, offset }));
    for (const tag of template.all) {
      const checkReference = REFERENCES.get(tag.token.name);
      if (tag.component === undefined && checkReference === undefined) continue;
      const check = { tag, template, outlines: this.#outlines, project: this.#project, report };
      try {
        if (tag.component !== undefined) await this.#checkComponent(check, tag.component);
        else await checkReference?.(check);
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
        report(error, tag.token.offset);
      }
    }
    return found;
  }

  async #checkComponent(check: TagCheck, called: NonNullable<TagCheck["tag"]["component"]>): Promise<void> {
    const { registry } = called;
    let { name } = called;
    let list = check.tag.arguments ?? [];
    if (called.cotton !== undefined) {
      const missing = await called.cotton.findMissing();
      if (missing !== undefined) check.report(missing, check.tag.token.offset);
      if (!registry.has(name)) return;
      if (called.cotton.chooses) list = list.filter(({ key }) => key !== "is");
    }
    const isDynamic = registry.has(name) && definitionOf(registry.get(name)).name === "dynamic";
    if (isDynamic && definitionOf(registry.get(name)).write !== undefined) {
      const chosen = fixedText(list.findLast(({ key }) => key === "is")?.value);
      if (chosen === undefined || list.some(({ key, value }) => key === "registry" || value.kind === "spread")) return;
      [name, list] = [chosen, list.filter(({ key }) => key !== "is")];
    }
    if (!registry.has(name)) {
      check.report(this.#notRegistered(name, registry), offsetOf(check.tag, name));
      return;
    }
    const facts = await this.#factsOf(definitionOf(registry.get(name)), name);
    checkProps(check, name, list, facts);
    checkFills(check, name, facts);
  }

  /** A renamed component is missing in many places, and the search for the nearest name is slow. */
  #notRegistered(name: string, registry: ComponentSource): TemplateError {
    const known = this.#unregistered.get(registry) ?? new Map<string, TemplateError>();
    const first = known.get(name) ?? errors.notRegistered(name, registry.names());
    this.#unregistered.set(registry, known.set(name, first));
    return new TemplateError(first.code, first.reason);
  }

  async #factsOf(definition: Definition, name: string): Promise<ComponentFacts> {
    let facts = this.#facts.get(definition);
    if (facts === undefined) {
      const source = this.#project.templateOf(definition, name);
      facts = {
        props: await propFacts(definition.schemas.props),
        slots: await slotFacts(definition, source && this.#outlines.of(source), this.#outlines),
        supplied: this.#project.suppliedTo(definition),
      };
      this.#facts.set(definition, facts);
    }
    return facts;
  }
}
