import { parseRoute, quote } from "../../django/index.js";
import { errors, suggest } from "../../tree/index.js";

type Parameter = Exclude<ReturnType<typeof parseRoute>["parts"][number], string>;

const PATH_CHARACTERS = "!$&'()*+,;=/:@";
/** Browsers resolve these away, and in a parameter they could lead a handler out of its folder. */
const DOT_SEGMENT = /(?:^|[/\\])\.\.?(?:[/\\]|$)/;

function decode(text: string): string | undefined {
  try {
    return decodeURIComponent(text);
  } catch {
    return undefined;
  }
}

/** A route's path, which both matches URLs and builds them. */
export class PathPattern {
  readonly #text: string;
  readonly #parts: readonly (string | Parameter)[];
  readonly #parameters: readonly Parameter[];
  readonly #matcher: RegExp;

  /** `setting` names the path in errors. */
  constructor(text: string, setting: string) {
    if (!/^\/(?!\/)[^?#]*$/.test(text) || DOT_SEGMENT.test(text))
      throw errors.invalidSetting(setting, `must be a path from the root, such as "/rows/<int:id>/", not "${text}".`);
    const colon = /\/:(\w+)/.exec(text);
    if (colon !== null)
      throw errors.invalidSetting(setting, `has ':${colon[1]}' in '${text}'. Write a parameter as <${colon[1]}>.`);
    this.#text = text;
    const parts = ["/", ...parseRoute(text, setting).parts];
    this.#parts = parts.map((part) => (typeof part === "string" ? quote(part, PATH_CHARACTERS) : part));
    this.#parameters = parts.filter((part) => typeof part !== "string");
    // Fixed text is compared still encoded, or "/%61dmin/" would get past a server's guard on "/admin/".
    const sources = this.#parts.map((part) =>
      typeof part === "string" ? part.replace(/[$.*+()]/g, "\\$&") : `(${part.accepts?.source.slice(1, -1)})`,
    );
    this.#matcher = new RegExp(`^${sources.join("")}$`);
  }

  /** Equal for patterns that match the same URLs. */
  get shape(): string {
    return this.#matcher.source;
  }

  /** The decoded parameters, if a URL's path matches. */
  match(pathname: string): Record<string, string> | undefined {
    const values = this.#matcher.exec(pathname)?.slice(1).map(decode);
    if (values === undefined || values.some((value) => value === undefined || DOT_SEGMENT.test(value)))
      return undefined;
    return Object.fromEntries(this.#parameters.map(({ name }, index) => [name, values[index] as string]));
  }

  build(params: Readonly<Record<string, unknown>>): string {
    const names = this.#parameters.map(({ name }) => name);
    const stray = Object.keys(params).find((name) => !names.includes(name));
    if (stray !== undefined) {
      const advice = suggest(stray, names) || " Add it to the path, or put it in the query.";
      throw errors.noReverseMatch(`The path '${this.#text}' has no parameter '${stray}'.${advice}`);
    }
    const path = this.#parts.map((part) => (typeof part === "string" ? part : this.#fill(part, params))).join("");
    // A second leading slash would make the rest a host name.
    return path.replace(/^\/\//, "/%2F");
  }

  #fill({ name, label, accepts }: Parameter, params: Readonly<Record<string, unknown>>): string {
    const text = String((Object.hasOwn(params, name) ? params[name] : undefined) ?? "");
    if (text === "") throw errors.noReverseMatch(`The path '${this.#text}' needs the parameter '${name}'.`);
    const encoded = quote(text, accepts?.test("/") ? "/" : "");
    if (accepts?.test(encoded) === false || DOT_SEGMENT.test(text))
      throw errors.noReverseMatch(`${JSON.stringify(text)} does not fit ${label} in '${this.#text}'.`);
    return encoded;
  }
}
