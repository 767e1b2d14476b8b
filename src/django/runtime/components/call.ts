import {
  andThen,
  type CallSite,
  type ComponentLookup,
  type ContextBehavior,
  callSiteOf,
  definitionOf,
  explain,
  type Fill,
  type Frame,
  Instance,
  isThenable,
  type MaybePromise,
  type Output,
  ownText,
  type Position,
  type Props,
  SafeString,
  Scope,
  siteAt,
  writeComponent,
} from "../../../tree/index.js";
import type { NodeOf } from "../../parse/index.js";
import type { TagFormatter } from "../../tags/components/index.js";
import type { CottonComponents, WrittenAttributes } from "../cotton/index.js";
import { TemplateRun } from "../run.js";
import { ONLY_PRINTS, type Place, writeAfter } from "../suspend.js";
import { findFills, type SearchedBody } from "./find-fills.js";
import { makePlain, toPlain } from "./props.js";
import { type FillPlan, plannedFills, SharedState } from "./template-fill.js";

/** A registry, as templates need it. */
export interface ComponentSource extends ComponentLookup {
  readonly tagFormatter: TagFormatter;
  readonly contextBehavior: ContextBehavior;
  /** Its `version` goes up with each change to the registry. */
  readonly changes: { readonly version: number };
  names(): string[];
}

/** What a Cotton tag knows of its attributes. Any other tag tells whether its props may have to be made plain. */
type AboutProps = WrittenAttributes | boolean;

interface Gathered {
  readonly site: CallSite;
  readonly fills: readonly Fill[];
}

const NO_FILLS: readonly Fill[] = [];

function nameIn(chosen: unknown): unknown {
  return chosen instanceof SafeString ? chosen.html : chosen;
}

/** One component's tag in a compiled template, in either syntax. The generated code gives it its fills. */
export class TemplateCall {
  // No `#` members, for speed: see `Instance`.
  readonly name: string;
  readonly isCotton: boolean;
  readonly isOnly: boolean;
  /** A fill sees the variables where it is written, and not those at its slot. */
  readonly isLexical: boolean;
  /** The fills that are known before the page renders. The default one comes first. */
  plans: readonly FillPlan[] = [];
  searched: SearchedBody | undefined = undefined;
  /** The fills may read the state of the template around them, such as its blocks and cycles. */
  keepsState = true;
  /** The fills go on from the state of the tags around them, and may change it. */
  sharesState = false;
  /** The default fill is only the spaces around named ones. To any component but a Cotton file, that is no content. */
  hasBlankDefault = false;
  readonly registry: ComponentSource;
  readonly cotton: CottonComponents | undefined;
  readonly position: Position;
  /** An engine drops its templates along with its prepared components, so only the registry can outdate this. */
  site: CallSite | undefined = undefined;
  siteVersion = -1;
  /** The name by which `<c-component>` chose that site. */
  siteName: string | undefined = undefined;

  constructor({ name = "component", registry, cotton, isOnly }: NodeOf<"call">, position: Position) {
    this.name = name;
    this.isCotton = cotton !== undefined;
    this.isOnly = isOnly;
    this.isLexical = this.isCotton || registry.contextBehavior === "isolated";
    this.registry = registry;
    this.cotton = cotton;
    this.position = position;
  }

  /**
   * `chosen` is the `is` of `<c-component>`. This is one long method, as V8 then makes the instance, its frame and its
   * fills in place. Split up, it makes a page of small components a tenth slower.
   */
  write(
    chosen: unknown,
    args: readonly unknown[],
    props: Props,
    about: AboutProps,
    outer: Scope,
    frame: Frame,
    out: Output,
    run: TemplateRun,
    gathered?: Gathered,
  ): void {
    const scope = outer.snapshot();
    let site = this.site as CallSite;
    let fills = NO_FILLS;
    if (gathered !== undefined) ({ site, fills } = gathered);
    else {
      // While a part is recorded for the cache, Cotton's lookup has to tell it which files it tried.
      const isKnown =
        this.siteVersion === this.registry.changes.version &&
        this.siteName === (chosen && nameIn(chosen)) &&
        !(this.isCotton && frame.boundary.isRecorded);
      if (!isKnown || this.searched !== undefined || this.sharesState) {
        this.gather(isKnown ? site : this.resolve(chosen, frame), args, props, about, { scope, frame, out, run });
        return;
      }
      if (this.plans.length > 0)
        fills = plannedFills(this.plans, scope, frame, this.keepsState ? run.forked() : TemplateRun.stateless);
    }
    if (site.original !== undefined) site = siteAt(site, frame);
    const isFile = this.isCotton && site.definition.cottonFile !== undefined;
    const templateProps = isFile ? about : about ? makePlain(props) : undefined;
    const plainArgs = args.length === 0 ? args : args.map(toPlain);
    const shown = this.hasBlankDefault && !isFile ? fills.slice(1) : fills;
    const seen = this.isCotton && this.isOnly ? Scope.empty : scope;
    writeComponent(new Instance(site, props, plainArgs, shown, seen, frame, out, templateProps));
    out.compact();
  }

  /** The steps that most calls skip: finding the fills, and waiting for them or for the component. */
  gather(site: MaybePromise<CallSite>, args: readonly unknown[], props: Props, about: AboutProps, place: Place): void {
    const { scope, frame, run } = place;
    const shared = this.sharesState ? new SharedState(run) : undefined;
    const out = shared && place.out.canWait ? place.out.branch() : place.out;
    const fills = this.searched
      ? findFills(this, this.searched, place, shared)
      : plannedFills(this.plans, scope, frame, run.forked(), shared);
    if (!isThenable(site) && !isThenable(fills))
      this.write(undefined, args, props, about, scope, frame, out, run, { site, fills });
    else {
      const both = Promise.all([site, fills]).catch((thrown) => Promise.reject(explain(thrown, frame, this.position)));
      const what = isThenable(site) ? `The loader of <c-${this.name}>` : "A fill";
      writeAfter(both, what, ONLY_PRINTS, { ...place, out }, ([found, ready], at) =>
        this.write(undefined, args, props, about, at.scope, frame, at.out, run, { site: found, fills: ready }),
      );
    }
    if (out === place.out) return;
    shared?.holdUp(run, out, fills);
    place.out.take(out);
  }

  resolve(given: unknown, frame: Frame): MaybePromise<CallSite> {
    const chosen = nameIn(given);
    const { name, isOnly, isLexical } = this;
    const registry = this.registry;
    const position = this.position;
    const { version } = registry.changes;
    const found =
      this.cotton?.siteOf(chosen === undefined ? name : chosen, position, frame) ??
      callSiteOf(
        definitionOf(registry.get(name)),
        { isIsolated: isOnly || isLexical, isOnly, registry, registeredName: name, position },
        frame,
      );
    if (chosen !== undefined && typeof chosen !== "string") return found;
    return andThen(found, (site) => {
      [this.site, this.siteVersion, this.siteName] = [site, version, chosen && ownText(chosen)];
      return site;
    });
  }
}
