import { errors, nodeOf, SafeString } from "../../tree/index.js";
import { Library, splitTarget, type TagFunction } from "../library/index.js";
import { toText } from "../values/index.js";
import { joinPrefix, readPrefix } from "./prefix.js";

/** The prefix of static files, or a function from a file's path to its finished URL, for hashed names. */
export type StaticUrl = string | ((path: string) => string);

export function createLocator(staticUrl: StaticUrl): (path: string) => string {
  if (typeof staticUrl !== "function") {
    const prefix = readPrefix(staticUrl);
    return (path) => joinPrefix(prefix, path);
  }
  return (path) => {
    const url: unknown = staticUrl(path);
    if (typeof url === "string") return url;
    throw errors.invalidSetting(
      "staticUrl",
      `returned no string for '${path}'. Check the path, or return a URL for it.`,
    );
  };
}

function staticTag(locate: (path: string) => string): TagFunction {
  return (token, parser) => {
    const { args, target } = splitTarget(token.args);
    if (args[0] === undefined) throw parser.error(`'static' needs a file's path, as in {% static "css/site.css" %}.`);
    const expression = parser.expression(args[0]);
    return {
      setsVariables: target !== undefined,
      render(context) {
        const path = toText(context.resolve(expression) ?? "");
        const url = locate(path);
        // Cached HTML is dropped once the path leads to another URL.
        if (context.recordingDepth > 0)
          context.write(
            nodeOf((_, { boundary }) => boundary.noteSource(`static:${context.environment.unit.prefix}${path}`)),
          );
        if (target === undefined) return url;
        return context.set(target, context.environment.autoescape ? new SafeString(context.format(url)) : url);
      },
    };
  };
}

function prefixTag(findPrefix: () => string): TagFunction {
  return ({ name, args }, parser) => {
    const [keyword, target] = args;
    if (keyword === undefined) return { render: () => new SafeString(findPrefix()) };
    if (keyword !== "as" || target === undefined) throw parser.error(`'${name}' takes only 'as name', or nothing.`);
    return { setsVariables: true, render: (context) => context.set(target, findPrefix()) };
  };
}

/** What `{% load static %}` adds. */
export function createStaticLibrary(options: { staticUrl: StaticUrl; mediaUrl: string }): Library {
  const locate = createLocator(options.staticUrl);
  const mediaPrefix = readPrefix(options.mediaUrl);
  return new Library()
    .tag("static", staticTag(locate))
    .tag(
      "get_static_prefix",
      prefixTag(() => locate("")),
    )
    .tag(
      "get_media_prefix",
      prefixTag(() => mediaPrefix),
    );
}
