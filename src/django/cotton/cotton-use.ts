import { Collector } from "../../deps/index.js";
import {
  type AnyComponent,
  andThen,
  type CallSite,
  callSiteOf,
  definitionOf,
  errors,
  explain,
  type Fill,
  type Frame,
  fillOf,
  Instance,
  isThenable,
  type MaybePromise,
  NO_ARGS,
  Output,
  type Position,
  type Props,
  Scope,
  templateSource,
  writeComponent,
} from "../../tree/index.js";
import { type FillPlan, makePlain, plannedFills, TemplateFill } from "../components/index.js";
import { type BodyFunction, ONLY_PRINTS, type Place, type TemplateRun, writeAfter } from "../runtime/index.js";
import { isText, repr } from "../values/index.js";
import type { AttributeMap } from "./attribute-map.js";
import type { CottonComponents } from "./components.js";
import type { AttributeFacts } from "./file-component.js";
import { FOUND } from "./slot.js";

const NO_FILLS: readonly Fill[] = [];

/** What the compiler knows of a tag's body. */
export interface BodyFacts {
  /** The default fill comes first, if there is one. */
  readonly plans: readonly FillPlan[];
  /** It has a `<c-slot>` inside another tag. */
  readonly hasHiddenSlots: boolean;
  /** The default fill is only the spaces around named ones. To any component but a Cotton file, that is no content. */
  readonly hasBlankDefault: boolean;
}

/** One Cotton tag in a compiled template. */
export class CottonUse {
  /** The whole body, if it has to run for its `<c-slot>` tags to be found. The generated code gives it. */
  search: BodyFunction | undefined = undefined;
  readonly #components: CottonComponents;
  readonly #name: string;
  readonly #isOnly: boolean;
  readonly #position: Position;
  readonly #body: BodyFacts;
  /** An engine drops its templates along with its Cotton files, so only the registry can outdate this. */
  #site: CallSite | undefined = undefined;
  #siteVersion = -1;

  constructor(components: CottonComponents, name: string, isOnly: boolean, position: Position, body: BodyFacts) {
    this.#components = components;
    this.#name = name;
    this.#isOnly = isOnly;
    this.#position = position;
    this.#body = body;
  }

  /** `chosen` is the `is` of `<c-component>`. Without `facts`, `given` is an `AttributeMap`. `texts` are fills that have been rendered. */
  write(
    chosen: unknown,
    given: Props | AttributeMap,
    facts: AttributeFacts | undefined,
    texts: readonly unknown[] | undefined,
    outer: Scope,
    frame: Frame,
    out: Output,
    run: TemplateRun,
  ): void {
    if (run.collector !== undefined) return;
    const scope = outer.snapshot();
    const props = facts ? (given as Props) : Object.fromEntries(given as AttributeMap);
    const known = facts ?? { written: (given as AttributeMap)._written, areVariables: false };
    const isKnown = this.#siteVersion === this.#components.registry.version && !frame.boundary.isRecorded;
    const site = isKnown ? (this.#site as CallSite) : this.#resolve(chosen, frame);
    const fills = this.#fillsAt(texts, scope, frame, out, run);
    if (site instanceof Promise || fills instanceof Promise)
      this.#writeLate(site, props, known, fills, { scope, frame, out, run });
    else this.#writeAt(site as CallSite, props, known, fills as Fill[], scope, frame, out);
  }

  #writeLate(
    site: MaybePromise<CallSite>,
    props: Props,
    facts: AttributeFacts,
    fills: MaybePromise<readonly Fill[]>,
    place: Place,
  ): void {
    const both = Promise.all([site, fills]).catch((thrown) =>
      Promise.reject(explain(thrown, place.frame, this.#position)),
    );
    const what = isThenable(site) ? `The loader of <c-${this.#name}>` : "A slot";
    writeAfter(both, what, ONLY_PRINTS, place, ([found, ready], { scope, frame, out }) =>
      this.#writeAt(found, props, facts, ready, scope, frame, out),
    );
  }

  #writeAt(
    site: CallSite,
    props: Props,
    facts: AttributeFacts,
    fills: readonly Fill[],
    scope: Scope,
    frame: Frame,
    out: Output,
  ): void {
    const isFile = site.definition.cottonFile !== undefined;
    const shown = isFile || !this.#body.hasBlankDefault ? fills : fills.slice(1);
    const seen = this.#isOnly ? Scope.empty : scope;
    writeComponent(new Instance(site, props, NO_ARGS, shown, seen, frame, out, isFile ? facts : makePlain(props)));
    out.compact();
  }

  #resolve(chosen: unknown, frame: Frame): MaybePromise<CallSite> {
    if (typeof chosen === "function") return this.#siteOf(chosen as AnyComponent, undefined, frame);
    if (chosen !== undefined && (!isText(chosen) || chosen.toString() === ""))
      throw errors.invalidValue(`The 'is' of <c-component> must be a name or a component, not ${repr(chosen)}.`);
    const name = chosen?.toString() ?? this.#name;
    const components = this.#components;
    // A file that is added later takes the place of what the tag calls now.
    if (frame.boundary.isRecorded)
      for (const path of components.files.pathsOf(name)) frame.boundary.noteSource(templateSource(path));
    const { version } = components.registry;
    return andThen(components.find(name), (component) => {
      if (component === undefined) throw components.notFound(name);
      const site = this.#siteOf(component, name, frame);
      if (chosen === undefined) [this.#site, this.#siteVersion] = [site, version];
      return site;
    });
  }

  #siteOf(component: AnyComponent, name: string | undefined, frame: Frame): CallSite {
    const { registry, files } = this.#components;
    const definition = definitionOf(component);
    const isFile = definition.cottonFile !== undefined;
    const isIsolated = !isFile && (files.isolateByDefault || registry.contextBehavior === "isolated");
    const registeredName = isFile || name === undefined ? undefined : this.#components.registeredName(name);
    return callSiteOf(definition, { isIsolated, registry, registeredName, position: this.#position }, frame);
  }

  #fillsAt(
    texts: readonly unknown[] | undefined,
    scope: Scope,
    frame: Frame,
    out: Output,
    run: TemplateRun,
  ): MaybePromise<readonly Fill[]> {
    const { plans } = this.#body;
    if (plans.length === 0) return NO_FILLS;
    if (texts !== undefined) return plans.map(({ name }, index) => fillOf(name, texts[index], frame.owner));
    const saved = run.forked();
    if (this.search !== undefined) return this.#find(this.search, scope, frame, out, saved);
    return plannedFills(plans, scope, frame, saved);
  }

  /** Runs the body as a draft, in which no component renders, to find the `<c-slot>` tags that are reached. */
  #find(body: BodyFunction, scope: Scope, frame: Frame, out: Output, saved: TemplateRun): MaybePromise<Fill[]> {
    const fills: Fill[] = [];
    const draft = new Output(new Collector(), out.canWait, true);
    const run = saved.forked({ scope, isLexical: true, isOnly: false, component: this.#name, fills });
    body(scope, frame, draft, run);
    const finish = (): Fill[] => {
      draft.drop();
      const within = fills.length === 0 ? scope : scope.push({ [FOUND]: fills.map(({ name }) => name) });
      return [new TemplateFill(this.#body.plans[0] as FillPlan, within, within, frame, saved), ...fills];
    };
    // Few includes and blocks hold a slot, so a stream is not kept waiting for those that have content.
    const mayFindMore = run.isAssigning && (this.#body.hasHiddenSlots || draft.isBlankSoFar);
    return mayFindMore ? (run.order.assigning as Promise<unknown>).then(finish) : finish();
  }
}
