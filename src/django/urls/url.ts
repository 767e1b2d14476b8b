import { errors } from "../../tree/index.js";
import { Library, splitKeyword, splitTarget } from "../library/index.js";
import { isDict, isList, toText } from "../values/index.js";
import { createReverser, type UrlSettings } from "./reverse.js";

/** `{% url "name" arg… %}` or `{% url "name" key=value… %}`, with an optional `as variable`. */
export function createUrlTags(settings: UrlSettings): Library {
  const { reverse, explain } = createReverser(settings);

  return new Library().tag("url", (token, parser) => {
    const [nameWord, ...rest] = token.args;
    if (nameWord === undefined) throw parser.error(`'url' needs the name of a URL, as in {% url "home" %}.`);
    const nameExpression = parser.expression(nameWord);
    const { args: words, target } = splitTarget(rest);
    const given = words.map(splitKeyword).map(({ name, value }) => ({ name, value: parser.expression(value) }));
    const positional = given.filter(({ name }) => name === undefined);
    const keywords = given.filter(({ name }) => name !== undefined);

    return {
      setsVariables: target !== undefined,
      render(context) {
        if (positional.length > 0 && keywords.length > 0) {
          throw errors.invalidValue("'url' takes its arguments either by position or by name. Use one kind for all.");
        }
        const args = positional.map(({ value }) => context.resolve(value));
        const kwargs = Object.fromEntries(keywords.map(({ name, value }) => [name, context.resolve(value)]));
        const named = context.resolve(nameExpression);
        if (isList(named) || isDict(named))
          throw errors.invalidValue(`'url' needs the name of a URL first, but '${nameWord}' is a list or a dict.`);
        const name = toText(named);
        const url = reverse(name, args, kwargs);
        if (target !== undefined) return context.set(target, url ?? "");
        if (url !== undefined) return url;
        const advice = name === "" ? ` '${nameWord}' is empty: if it is the name itself, put it in quotes.` : "";
        throw errors.noReverseMatch(explain(name, args, kwargs) + advice);
      },
    };
  });
}
