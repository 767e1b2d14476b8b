import { annotate, type Definition, definitionOf, errors, TemplateError } from "../../tree/index.js";
import { findNodes, fixedText } from "../parse/index.js";
import type { ComponentSource } from "../runtime/components/index.js";
import type { CottonComponents } from "../runtime/cotton/index.js";
import { type ComponentFacts, checkFills, checkProps } from "./component-call.js";
import { LinkChecker } from "./links.js";
import { offsetOf, type ParsedTemplate } from "./parse.js";
import type { CheckedProject, CheckedSource } from "./project.js";
import { propFacts } from "./props.js";
import { checkExtends, checkInclude, checkPartial, type TagCheck } from "./references.js";
import { slotFacts } from "./slots.js";
import { ParsedTemplates } from "./templates.js";

/** As in Django, `{{ user.name }}` in a `blocktranslate` is one name, and prints nothing. */
function checkPlaceholders({ tag, report }: TagCheck<"tag">): void {
  for (const { value } of tag.tag.bindings === undefined ? [] : tag.expressions) {
    if (value.kind !== "variable" || !/[.|]/.test(value.path[0])) continue;
    const remedy = `Write {% ${tag.token?.name} with value=${value.path[0]} %} and {{ value }}.`;
    report(errors.syntax(`A translated block takes only plain names. ${remedy}`), value.offset);
  }
}

/** Finds the mistakes in templates, and in all that they name, without compiling or rendering any. */
export class Checker {
  readonly #templates = new ParsedTemplates();
  readonly #facts = new Map<Definition, ComponentFacts>();
  readonly #unregistered = new Map<ComponentSource, Map<string, TemplateError>>();
  readonly #project: CheckedProject;
  readonly #links: LinkChecker | undefined;

  /** Without `checksTags` it leaves out what need not stop a build, such as a wrong URL. */
  constructor(project: CheckedProject, checksTags = true) {
    this.#links = checksTags ? new LinkChecker(project) : undefined;
    this.#project = project;
  }

  add(template: CheckedSource): void {
    this.#templates.of(template);
  }

  /** Those that were added, and after a run all that they name. */
  get templates(): readonly CheckedSource[] {
    return this.#templates.all;
  }

  async run(): Promise<{ readonly templates: number; readonly errors: readonly TemplateError[] }> {
    const found: TemplateError[] = [];
    for (const template of this.#templates.all) found.push(...template.errors, ...(await this.#check(template)));
    return { templates: this.#templates.all.length, errors: found };
  }

  async #check(template: ParsedTemplate): Promise<TemplateError[]> {
    const found: TemplateError[] = [];
    const report = (error: TemplateError, offset: number): void =>
      void found.push(annotate(error, { source: template.source, offset }));
    const given = { template, templates: this.#templates, project: template.project, report };
    for (const tag of findNodes(template.nodes, ["call", "extends", "include", "partial", "tag"])) {
      try {
        if (tag.type === "call") await this.#checkCall({ ...given, tag });
        else if (tag.type === "extends") await checkExtends({ ...given, tag });
        else if (tag.type === "include") await checkInclude({ ...given, tag });
        else if (tag.type === "tag") this.#checkTag({ ...given, tag });
        else checkPartial({ ...given, tag });
      } catch (error) {
        if (!(error instanceof TemplateError)) throw error;
        report(error, tag.offset);
      }
    }
    return found;
  }

  #checkTag(check: TagCheck<"tag">): void {
    if (this.#links === undefined) return;
    this.#links.check(check);
    checkPlaceholders(check);
  }

  async #checkCall(check: TagCheck<"call">): Promise<void> {
    let { name, args } = check.tag;
    let definition = name === undefined ? undefined : await this.#find(name, check, check.tag.cotton);
    if (definition?.name === "dynamic" && definition.write !== undefined) {
      if (args.some(({ key, value }) => key === "registry" || value.kind === "spread")) return;
      name = fixedText(args.findLast(({ key }) => key === "is")?.value);
      args = args.filter(({ key }) => key !== "is");
      definition = name === undefined ? undefined : await this.#find(name, check, undefined);
    }
    if (name === undefined || definition === undefined) return;
    const facts = await this.#factsOf(definition, name);
    checkProps(check, name, args, facts);
    checkFills(check, name, facts);
  }

  /** Reports a name that leads to no component. */
  async #find(
    name: string,
    { tag, report }: TagCheck<"call">,
    cotton: CottonComponents | undefined,
  ): Promise<Definition | undefined> {
    const { registry } = tag;
    const found = cotton ? await cotton.find(name) : registry.has(name) && registry.get(name);
    if (found) return definitionOf(found);
    if (cotton) report(cotton.notFound(name), tag.offset);
    else report(this.#notRegistered(name, registry), offsetOf(tag, name));
    return undefined;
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
        slots: await slotFacts(definition, source && this.#templates.of(source), this.#templates),
        supplied: this.#project.suppliedTo(definition),
      };
      this.#facts.set(definition, facts);
    }
    return facts;
  }
}
