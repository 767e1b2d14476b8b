import {
  errors,
  type Frame,
  inLanguageOf,
  requestContextAt,
  type UrlArguments,
  type UrlBuilder,
} from "../../tree/index.js";
import { isPlainObject, repr } from "../values/index.js";
import { encodeQuery, type Query, queryOf, updateQuery } from "./query.js";
import type { Reverser } from "./reverse.js";

function splitArguments(args: UrlArguments): [readonly unknown[], Readonly<Record<string, unknown>>] {
  if (Array.isArray(args)) return [args, {}];
  if (isPlainObject(args)) return [[], args];
  throw errors.invalidValue(`url() takes its arguments as a list or a plain object, not ${repr(args)}.`);
}

/** What code gets in place of `{% url %}`, `{% static %}` and `{% querystring %}`. Outside a render it has no frame. */
export function createUrlBuilder(reverser: Reverser, locate: (path: string) => string, frame?: Frame): UrlBuilder {
  const inLanguage = (build: () => string): string => (frame ? inLanguageOf(frame.environment, build) : build());
  return {
    url: (name, args = []) =>
      inLanguage(() => {
        const url = reverser.reverse(name, ...splitArguments(args));
        if (url !== undefined) return url;
        throw errors.noReverseMatch(reverser.explain(name, ...splitArguments(args)));
      }),
    staticUrl(path) {
      if (typeof path !== "string") throw errors.invalidValue(`staticUrl() takes a file's path, not ${repr(path)}.`);
      // Cached HTML is dropped once the path leads to another URL.
      frame?.boundary.noteSource(`static:${frame.environment.unit.prefix}${path}`);
      return locate(path);
    },
    querystring(changes = {}, given) {
      // `engine.urls` has no request, and so starts from nothing.
      const start = given ?? (frame === undefined ? new URLSearchParams() : requestContextAt(frame).request);
      if (start === undefined)
        throw errors.invalidValue(
          "querystring() has no query to start from. Render with the 'request' option, or give it one after the changes.",
        );
      const query: Query = new Map();
      updateQuery(query, queryOf(start) ?? start);
      updateQuery(query, changes);
      return inLanguage(() => encodeQuery(query));
    },
  };
}
