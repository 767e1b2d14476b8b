import { type Expression, readBindings, type TagParser, type TagToken } from "../../library/index.js";

export type Binding = readonly [name: string, value: Expression];

/** What stands in `{% blocktranslate … %}`. */
export interface BlockOptions {
  with?: readonly Binding[];
  count?: Binding;
  context?: Expression;
  trimmed?: boolean;
  asvar?: string;
}

/** Takes `a=1 b=2`, or the older `1 as a and 2 as b`, off the front of the words. */
function takeBindings(words: string[], parser: TagParser): Binding[] {
  const [bindings, rest] = readBindings(words, (name, value): Binding => [name, parser.expression(value)]);
  words.splice(0, words.length - rest.length);
  return bindings;
}

export function parseBlockOptions({ name, args }: TagToken, parser: TagParser): BlockOptions {
  const options: BlockOptions = {};
  const words = [...args];
  const needs = (option: string, what: string): Error => parser.error(`'${option}' in '${name}' needs ${what}.`);
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    if (Object.hasOwn(options, word)) throw parser.error(`'${name}' has the option '${word}' twice. Keep one.`);
    switch (word) {
      case "with":
        options.with = takeBindings(words, parser);
        if (options.with.length === 0) throw needs(word, "at least one name=value");
        break;
      case "count": {
        const bindings = takeBindings(words, parser);
        if (bindings.length !== 1) throw needs(word, "exactly one name=value");
        options.count = bindings[0];
        break;
      }
      case "context":
        if (words.length === 0) throw needs(word, 'a value after it, as in context "month name"');
        options.context = parser.expression(words.shift() as string);
        break;
      case "asvar":
        options.asvar = words.shift();
        if (options.asvar === undefined) throw needs(word, "the name of a variable after it");
        break;
      case "trimmed":
        options.trimmed = true;
        break;
      default:
        throw parser.error(
          `'${name}' has no option '${word}'. It takes 'with', 'count', 'context', 'trimmed' and 'asvar'.`,
        );
    }
  }
  return options;
}
