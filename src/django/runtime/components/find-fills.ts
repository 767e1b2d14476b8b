import { Collector, isForHead } from "../../../deps/index.js";
import {
  andThen,
  attempt,
  errors,
  explain,
  type Fill,
  isThenable,
  type MaybePromise,
  Output,
  type TemplateError,
} from "../../../tree/index.js";
import type { Summary } from "../../analyse/index.js";
import type { Place } from "../suspend.js";
import type { BodyFunction, CompiledTemplate } from "../template.js";
import type { TemplateCall } from "./call.js";
import { FillSearch } from "./search.js";
import { Survey } from "./survey.js";
import { type FillPlan, plannedFills, type SharedState, TemplateFill } from "./template-fill.js";

/** The body of a call whose fills are not all known before the page renders. */
export interface SearchedBody {
  readonly summary: Summary;
  readonly search: BodyFunction;
  readonly template: CompiledTemplate;
}

/** Runs a body aside from the page, and gives what it printed. It waits only if `mayWait` then says so. */
function runAside(body: BodyFunction, search: FillSearch, { scope, frame, out, run }: Place): MaybePromise<string> {
  const aside = new Output(new Collector(), out.canWait, out.lifetime);
  const html = aside.capture((inner, at, target) => body(inner, at, target, run.forked(search)), scope, frame);
  // Elements for the head are content too, and must not be lost in silence.
  if (!isThenable(html) || search.mayWait)
    return andThen(html, (text) => text + (aside.deps.list().find(isForHead)?.html ?? ""));
  aside.drop();
  return "";
}

function searchFills(
  call: TemplateCall,
  body: SearchedBody,
  survey: Survey,
  runsAllSetters: boolean,
  place: Place,
  shared: SharedState | undefined,
): MaybePromise<readonly Fill[]> {
  const { scope, frame, run } = place;
  const search = new FillSearch(call, survey, runsAllSetters, scope, frame, shared);
  const rest = call.plans[0] as FillPlan;
  /** The rest of the body as the default fill, and then the named ones. */
  const withRest = (plan: FillPlan): Fill[] => {
    const first = new TemplateFill(plan, scope, scope, frame, run.forked(search), shared);
    const all = [first, ...plannedFills(call.plans.slice(1), scope, frame, run, shared), ...search.fills.values()];
    return [...new Map(all.map((fill) => [fill.name, fill])).values()];
  };
  const choose = (printed: string): MaybePromise<readonly Fill[]> => {
    const fills = [...search.fills.values()];
    const hasPrinted = printed.trim() !== "";
    // The fills came from a template that could not be looked into, and may read what was not set.
    if (search.hasSkippedSetter && search.isCertain && !survey.hasFill)
      return searchFills(call, body, survey, true, place, shared);
    if (call.isCotton || fills.length === 0)
      return withRest(rest.after(!call.isCotton && !search.hasContent && !hasPrinted));
    // Only running them tells whether the variables and tags beside the fills print anything.
    return andThen(search.hasText && !hasPrinted ? runAside(rest.content.body, search, place) : printed, (text) => {
      if (text.trim() !== "") throw errors.contentBesideFill(call.name);
      return fills;
    });
  };
  // With no fill in sight, the body may be content that fails. That is for its slot to report, or to recover from.
  const leaveToSlot = (thrown: unknown): Fill[] => {
    const error = explain(thrown, frame) as TemplateError;
    if (search.isCertain || error.code === "limit" || error.code === "needs-async") throw error;
    return withRest(search.isNameMissing || error.code === "missing-variable" ? rest : rest.after(false, error));
  };
  return attempt(() => runAside(body.search, search, place), choose, leaveToSlot);
}

/** The fills of a call whose body may give some from an include, a block, a condition or a loop. */
export function findFills(
  call: TemplateCall,
  body: SearchedBody,
  place: Place,
  shared: SharedState | undefined,
): MaybePromise<readonly Fill[]> {
  const { scope, frame, out, run } = place;
  const survey = new Survey(body.summary, body.template, frame, run);
  // The search, which may run later, starts from the state as it is now.
  const saved = { ...place, run: run.forked() };
  return andThen(out.canWait ? survey.loading : undefined, () => {
    const isPlain = !survey.hasFill && !survey.isOpen && (out.canWait || !isThenable(survey.loading));
    if (!isPlain)
      return searchFills(call, body, survey, !call.isCotton && survey.hasFill && !survey.hasText, saved, shared);
    const plans = survey.hasContent || call.isCotton ? call.plans : call.plans.map((plan) => plan.after(true));
    return plannedFills(plans, scope, frame, saved.run, shared);
  });
}
