// The search for the fills of one call, as it runs. analyse/search.ts makes the nodes that it runs.
import {
  errors,
  type Fill,
  type Frame,
  fillOf,
  isThenable,
  type Output,
  type Props,
  type Scope,
} from "../../../tree/index.js";
import type { Summary } from "../../analyse/index.js";
import type { TemplateRun } from "../run.js";
import { writeAfter } from "../suspend.js";
import type { BodyFunction, CompiledTemplate, TemplateBody } from "../template.js";
import { aliasesOf } from "./aliases.js";
import type { TemplateCall } from "./call.js";
import { SearchResults } from "./search-results.js";
import { Survey } from "./survey.js";
import { type FillContent, FillPlan, type SharedState, TemplateFill } from "./template-fill.js";

/** One `{% fill %}` or `<c-slot>` that a search may reach. */
export interface FillTag {
  readonly content: FillContent;
  /** The same for each compile of its template. */
  readonly id: string;
  readonly isCotton: boolean;
}

/** The variables that the fills need, and those that the tags which set them need in turn. */
function namesWanted(summaries: readonly Summary[]): Set<string> {
  const wanted = new Set(summaries.flatMap(({ fillNames }) => [...fillNames]));
  for (const { sets, names } of summaries.flatMap(({ setters }) => setters).reverse())
    if (sets.some((name) => wanted.has(name))) for (const name of names) wanted.add(name);
  return wanted;
}

export class FillSearch {
  readonly fills = new Map<string, Fill>();
  readonly results = new SearchResults();
  /** What it has passed over. */
  hasContent = false;
  hasText = false;
  hasSkippedSetter = false;
  /** An include has no name here. It may have one with the variables at the slot. */
  isNameMissing = false;
  /** It has met a body with a fill in it. Until then, the whole body may well be content. */
  isCertain: boolean;
  readonly #found = new Set<string>();
  /** The summaries that tell which setters have to run. Without them, all do. */
  readonly #summaries: readonly Summary[] | undefined;
  #wanted: ReadonlySet<string> | undefined;
  readonly #call: TemplateCall;
  readonly #scope: Scope;
  readonly #isStreamed: boolean;
  readonly #shared: SharedState | undefined;

  constructor(
    call: TemplateCall,
    survey: Survey,
    runsAllSetters: boolean,
    scope: Scope,
    frame: Frame,
    shared: SharedState | undefined,
  ) {
    this.#call = call;
    this.#scope = scope;
    this.#isStreamed = frame.render.page.isStreamed === true;
    this.#shared = shared;
    this.#summaries = runsAllSetters ? undefined : survey.summaries;
    this.isCertain = survey.hasFill;
  }

  /** A stream is not held up for a body that has content, on the mere chance that it includes a fill. */
  get mayWait(): boolean {
    return this.isCertain || !this.hasText || !this.#isStreamed;
  }

  /** Tells whether a part of the body has to run, and otherwise notes its content. */
  enters(summary: Summary, needsFill: boolean, template: CompiledTemplate, frame: Frame, run: TemplateRun): boolean {
    const survey = new Survey(summary, template, frame, run);
    const isWanted = summary.sets.some((name) => this.#isWanted(name));
    if (isWanted || survey.hasFill || isThenable(survey.loading) || (survey.isOpen && !needsFill)) return true;
    this.hasSkippedSetter ||= summary.sets.length > 0;
    this.#pass(survey);
    return false;
  }

  /** The function that goes on with the search in a template, a block or a partial. */
  into({ fills }: TemplateBody): BodyFunction {
    this.isCertain ||= fills?.summary.hasFill === true;
    if (fills?.search === undefined) this.#pass(fills?.summary ?? { hasContent: true, hasText: true });
    return fills?.search ?? (() => {});
  }

  /** Passes on the value that names an included template. */
  noteName(value: unknown): unknown {
    this.isNameMissing ||= !value;
    return value;
  }

  add(tag: FillTag, name: string, options: Props, scope: Scope, frame: Frame, out: Output, run: TemplateRun): void {
    const earlier = run.earlierTags;
    if (earlier !== undefined) {
      // Fills keep the order in which they are written.
      writeAfter(earlier, "A fill", { isStateful: true, assigns: false }, { scope, frame, out, run }, (_, at) =>
        this.add(tag, name, options, at.scope, frame, at.out, at.run),
      );
      return;
    }
    // Of two `<c-slot>` tags with one name, the last wins.
    if (this.fills.has(name) && !tag.isCotton) throw errors.slotFilledTwice(name, this.#call.name);
    this.#found.add(tag.id);
    const plan = new FillPlan(this.#call, name, aliasesOf(options), tag.content);
    if (options.body === undefined || options.body === null) {
      const shared = run.isIncluded ? undefined : this.#shared;
      this.fills.set(name, new TemplateFill(plan, this.#scope, scope.snapshot(), frame, run.forked(), shared));
    } else if (tag.content.literal?.html === "") this.fills.set(name, fillOf(name, options.body, frame.owner));
    else throw errors.syntax(`The fill '${name}' has both body= and content. Keep one.`);
  }

  /** For a fill that is reached as the body is shown. */
  skip(id: string): void {
    if (this.#found.has(id)) return;
    throw errors.syntax(
      `This fill was not reached when '${this.#call.name}' was called, so it is too late for its slot. The tags around a fill see only the variables at the component's tag. Beside content, give the {% include %} of a fill a fixed name.`,
    );
  }

  #isWanted(name: string): boolean {
    this.#wanted ??= this.#summaries && namesWanted(this.#summaries);
    return this.#wanted?.has(name) ?? true;
  }

  #pass({ hasContent, hasText }: Pick<Summary, "hasContent" | "hasText">): void {
    this.hasContent ||= hasContent;
    this.hasText ||= hasText;
  }
}

export function skipFill(id: string, isCotton: boolean, { search }: TemplateRun): void {
  if (search !== undefined) search.skip(id);
  else if (isCotton)
    throw errors.syntax("<c-slot> belongs in the body of a component's tag, and not inside another <c-slot>.");
  else throw errors.syntax("{% fill %} belongs in the body of a component's tag, and not inside another fill.");
}
