import type { Case } from "./case.js";
import type { Outcome } from "./django.js";

type Test = (ours: Outcome, theirs: Outcome, source: string, data: string, zone: string) => boolean;

const says = ({ reason = "" }: Outcome, pattern: RegExp): boolean => pattern.test(reason);

const dayIn = (timeZone: string): string => new Date().toLocaleDateString("en", { timeZone });

/** The entries of docs/differences.md that the generator can run into. */
const KNOWN: Readonly<Record<string, Test>> = {
  "an error inside a partial": (ours, theirs) =>
    says(theirs, /^Partial .* is not defined/) && ours.error === "TemplateError",
  "an argument to a filter that escapes": (ours) =>
    says(ours, /^The filter '(linebreaks|linebreaksbr|linenumbers|unordered_list|urlize)' takes no argument/),
  "a missing filter argument": (ours, _, source) =>
    says(ours, /^The variable .* is missing/) && /widthratio|block\.super|\{% cache/.test(source),
  "an error in the values of widthratio": (ours, theirs) =>
    says(theirs, /^widthratio final argument/) && ours.error === "TemplateError",
  "striptags after a broken reference": (_ours, _theirs, source, data) =>
    source.includes("striptags") && /&#(?!\d|x[\da-f])/i.test(data),
  "the end of a broken comment": (_ours, _theirs, source, data) =>
    /striptags|truncate\w+_html/.test(source) && /<!---?>/.test(data),
  "a dict's items are a list": (_, theirs, source) =>
    says(theirs, /dict_(items|keys|values)/) ||
    /\.(items|keys|values) [<>=!]|[<>=] \w+\.(items|keys|values)/.test(source),
  "pprint of a converted date": (_, theirs) => /datetimeobject/i.test(theirs.output ?? ""),
  "data in the arguments of {% filter %}": (ours, theirs, source) =>
    /\{% filter \S*(add|date|default|default_if_none|pluralize|stringformat|time|yesno):[a-z]/.test(source) &&
    /&(amp|lt|gt|quot|#x27);/i.test(ours.output ?? "") &&
    theirs.output !== undefined,
  "the first of two errors": (ours, theirs, source) =>
    ours.error === "TemplateError" &&
    theirs.error !== undefined &&
    (/\{% include .* with /.test(source) || says(ours, /which is not text/)),
  "random text": (ours, theirs) => [ours, theirs].every(({ output }) => output?.includes("id est laborum.\n\n")),
  "an argument of the wrong type": (ours, theirs) =>
    says(theirs, /C ssize_t|no attribute 'replace'/) || says(ours, /^The argument of 'urlencode' cannot be/),
  "words after empty or else": (ours, _, source) =>
    says(ours, /^\{% empty %\} takes no/) || (says(ours, /^\{% else %\} takes no/) && source.includes("{% ifchanged")),
  "date filters read ISO text": (_ours, _theirs, source) =>
    /\b(date|later|birthday|alarm|naive|x|y)\S*\|\S+\|(date|time|natural|localtime|utc)/.test(source),
  "today in the render's zone": (_ours, _theirs, source, _data, timeZone) =>
    /\bbirthday\|time(since|until)(?!:)/.test(source) && dayIn(timeZone) !== dayIn("UTC"),
  "the limit on sizes": (ours) => says(ours, /limits\.requestedSize/),
  "a printed function": (ours, theirs) => /function/i.test(ours.output ?? "") && /lambda/i.test(theirs.output ?? ""),
};

export function knownDifference(ours: Outcome, theirs: Outcome, given: Case): string | undefined {
  const source = Object.values(given.templates).join("");
  const [data, zone] = [JSON.stringify(given.context), given.settings.timeZone ?? "UTC"];
  return Object.keys(KNOWN).find((name) => KNOWN[name]?.(ours, theirs, source, data, zone));
}
