import type { Blame } from "../../django/index.js";
import { nearestName, suggest } from "../../tree/index.js";

/** Whether TypeScript knows no such name. */
export function isUnknownName({ kind }: Blame, message: string): boolean {
  return kind === "variable" || kind === "field" || (kind === "input" && message.startsWith("Object literal may only"));
}

/** Says in a template's words what TypeScript found. `message` has all of its lines, and `known` the names that would be right. */
export function explainTypeError(
  { kind, name, owner, noun, others = [] }: Blame,
  message: string,
  known: readonly string[],
  /** The first name or module in the project that TypeScript cannot find. */
  cause: string | undefined,
): string {
  const [first = ""] = message.split("\n");
  const nearest = nearestName(name, [...others, ...known]) ?? /Did you mean (?:to write )?'(.+?)'\?/.exec(first)?.[1];
  const hint = nearest === undefined || nearest === name ? "" : ` Did you mean '${nearest}'?`;
  const given = /^(?:Argument of type|Type) '(.+?)' is /.exec(first)?.[1];
  const value = given === undefined ? "this value" : `a value of type ${given}`;
  switch (kind) {
    case "variable":
      return `There is no variable '${name}'.${hint || " Add it to the template's type."}`;
    case "field":
      return `'${owner}' has no '${name}'.${name === "length" ? " Use the length filter." : hint}`;
    case "loop":
      return `Cannot loop over '${name}', ${value}. Give a list, a dict or text.`;
    case "filter":
      return `The filter '${name}' cannot use ${value}.`;
    case "argument":
      return `The filter '${name}' cannot take ${value} as its argument.`;
    case "tag":
      return `The tag '${name}' cannot take these arguments. ${first}`;
    case "comparison": {
      const wanted = /parameter of type '(.+?)'\.(?: Did|$)/.exec(first)?.[1] ?? "";
      const texts = Array.from(wanted.matchAll(/"([^"]+)"/g), ([, text]) => text as string);
      return `'${owner}' can never be ${given}.${suggest(name, texts) || ` It is ${wanted}.`}`;
    }
    case "unresolved": {
      const path = /"(.+?)"/.exec(first)?.[1];
      const remedy = cause === undefined ? "Check the imports where it is declared." : `Mend this first: ${cause}`;
      const variables = path ? `'${path}'` : "this template's variables";
      const props = path ? `the prop '${path}' of '${name}'` : `the props of '${name}'`;
      return `TypeScript cannot resolve the type of ${noun === "prop" ? props : variables}, so that is not checked. ${remedy}`;
    }
    case "context":
      return `This @context is no type. ${first.replace(/module '(?:\.\.\/)+/, "module '…/")}`;
    default:
      return explainInput(kind === "input" ? name : undefined, `${owner}`, `${noun}`, message, hint);
  }
}

function explainInput(key: string | undefined, owner: string, noun: string, message: string, hint: string): string {
  const mismatches = [...message.matchAll(/Type '(.+?)' is not assignable to type '(.+?)'(?:\.| with)/g)];
  if (key !== undefined) {
    const [, given, wanted] = mismatches[0] ?? [];
    if (/^Object literal may only/.test(message) || wanted === "never")
      return `${owner} has no ${noun} '${key}'.${hint}`;
    return wanted === undefined
      ? `${owner} cannot take this as its '${key}'. ${message.split("\n")[0]}`
      : `${owner} needs ${wanted} as its '${key}', and gets ${given}.`;
  }
  const missing =
    /Property '(.+?)' is missing/.exec(message)?.[1] ?? /missing the following properties.*: (.*)/.exec(message)?.[1];
  if (missing !== undefined)
    return `${owner} needs the ${noun} ${missing.replace(/(?<=^|, )(?!and \d)[^,]+/g, "'$&'")}. Add it.`;
  const wrong = /Types of property '(.+?)' are incompatible/.exec(message)?.[1];
  const [, given, wanted] = mismatches.at(-1) ?? [];
  return wrong === undefined
    ? `${owner} cannot take what it is given here.`
    : `${owner} needs ${wanted} in its '${wrong}', and gets ${given}.`;
}
