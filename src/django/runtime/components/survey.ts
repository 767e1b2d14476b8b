// Whether a body can give fills, told from the summaries of its templates and blocks. Nothing is run for that.
import { andThen, attempt, type Frame, isThenable, type MaybePromise, mayGoUnobserved } from "../../../tree/index.js";
import type { FillSource, Summary } from "../../analyse/index.js";
import { findBlock } from "../blocks.js";
import type { OpenBlock, TemplateRun } from "../run.js";
import { bodyOf, type CompiledTemplate, findTemplate, splitPartial, type TemplateBody } from "../template.js";

/** Where a body stands. */
interface Position extends Pick<TemplateRun, "chain" | "block"> {
  readonly template: CompiledTemplate;
}

export class Survey {
  hasFill = false;
  /** A source cannot be looked into: its name is a variable, or it does not load. */
  isOpen = false;
  hasContent = false;
  hasText = false;
  /** The body's own, and then those of its sources. */
  readonly summaries: Summary[] = [];
  /** Resolves once async loaders have answered, if any have to. */
  readonly loading: MaybePromise<unknown>;
  readonly #frame: Frame;

  constructor(summary: Summary, template: CompiledTemplate, frame: Frame, run: TemplateRun) {
    this.#frame = frame;
    this.loading = this.#add(summary, { template, chain: run.chain, block: run.block });
  }

  #add(summary: Summary, at: Position): MaybePromise<unknown> {
    if (this.summaries.includes(summary)) return undefined;
    this.summaries.push(summary);
    this.hasFill ||= summary.hasFill;
    this.hasContent ||= summary.hasContent;
    this.hasText ||= summary.hasText;
    const followed = summary.sources.map((source) => this.#follow(source, at));
    return followed.some(isThenable) ? mayGoUnobserved(Promise.all(followed)) : undefined;
  }

  #addBody(body: TemplateBody | undefined, chain: Position["chain"], block?: OpenBlock): MaybePromise<unknown> {
    if (body?.fills !== undefined)
      return this.#add(body.fills.summary, { template: body.fills.template, chain, block });
    // A Nunjucks template has no summary, and no fills.
    this.hasContent = this.hasText = true;
    this.isOpen ||= body === undefined;
    return undefined;
  }

  #follow(source: FillSource, { template, chain, block }: Position): MaybePromise<unknown> {
    if (source.type === "partial") return this.#addBody(template.partials.get(source.name), []);
    if (source.type === "block" || source.type === "print") {
      const name = source.type === "block" ? source.name : (block?.name ?? "");
      const [body, open] = findBlock(name, source.type === "block" ? template : undefined, chain, block);
      return body && this.#addBody(body, chain, open);
    }
    if (source.name === undefined) return this.#addBody(undefined, []);
    const [name, partial] = source.type === "include" ? splitPartial(source.name) : [source.name, ""];
    const children = source.type === "include" ? [] : chain.length > 0 ? chain : [template];
    const found = attempt<CompiledTemplate | undefined, CompiledTemplate | undefined>(
      () => findTemplate(template.store, name, children, this.#frame),
      (loaded) => loaded,
      // The tag itself reports the error, if it is reached.
      () => undefined,
    );
    return andThen(found, (loaded) =>
      this.#addBody(bodyOf(loaded, partial), loaded && children.length > 0 ? [...children, loaded] : []),
    );
  }
}
