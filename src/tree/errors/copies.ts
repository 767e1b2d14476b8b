// Copies of one version of djsx share their core, if they have one Preact: see scripts/share-core.ts.
// For all other copies, these errors say where each lies.
import { h } from "preact";
import { firstSiteIn, siteAbove } from "../sites.js";
import { errors } from "./catalogue.js";
import type { TemplateError } from "./classes.js";

/** The folders of one djsx and of the Preact that it imports. */
export interface Copy {
  readonly djsx: string | undefined;
  readonly preact?: string | undefined;
}

/** The key under which an object tells another copy of djsx which copy it is from. */
export const COPY: unique symbol = Symbol.for("djsx.copy");

function packageOf(module: string | undefined): string | undefined {
  const path = module?.startsWith("file:") ? decodeURIComponent(new URL(module).pathname) : module;
  return path?.replace(/^(.*)[\\/](?:dist|src)[\\/].*/, "$1").replace(/[\\/](?:hooks|compat)$/, "");
}

export function ownCopy(): Copy {
  let preact: string | undefined;
  // Preact reads the props that it is given, and so shows where it is.
  const get = (): void => {
    preact = packageOf(siteAbove(get)?.module);
  };
  h("i", Object.defineProperty({}, "id", { get, enumerable: true }));
  return { djsx: packageOf(siteAbove(siteAbove)?.module), preact };
}

/** The error for a value of the wrong class, if that is because it is from another copy. */
export function copyErrorFor(value: unknown, what: string): TemplateError | undefined {
  const ask = (value as { [COPY]?: () => Copy } | null | undefined)?.[COPY];
  return ask === undefined || ask === ownCopy ? undefined : errors.twoCopies(what, ask(), ownCopy());
}

/** The error for what a component from another copy threw. Older releases tell their place only by the stack. */
export function explainAnotherCopy(thrown: unknown): TemplateError | undefined {
  const what = /^(.*) comes from another copy of djsx/.exec((thrown as TemplateError | undefined)?.reason ?? "")?.[1];
  if (what === undefined) return undefined;
  const djsx = packageOf(firstSiteIn((thrown as Error).stack)?.module);
  return copyErrorFor(thrown, what) ?? errors.twoCopies(what, { djsx }, ownCopy());
}

/** The error for a hook that failed because its Preact is not the one that renders. */
export function explainAnotherPreact(thrown: unknown): TemplateError | undefined {
  const [preact, own] = [packageOf(firstSiteIn((thrown as Error).stack)?.module), ownCopy()];
  const isAnother = preact !== own.preact && /preact[^\\/]*$/.test(preact ?? "");
  return isAnother ? errors.twoCopies("A hook", { djsx: own.djsx, preact }, own) : undefined;
}
