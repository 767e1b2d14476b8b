import { parseRoute, quote } from "../../django/index.js";
import { errors, suggest } from "../../tree/index.js";

type ParsedRoute = ReturnType<typeof parseRoute>;
type Parameter = Exclude<ParsedRoute["parts"][number], string>;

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
  /** Equal for patterns that match the same URLs. */
  readonly shape: string;
  readonly #text: string;
  readonly #route: ParsedRoute;

  /** `setting` names the path in errors. */
  constructor(text: string, setting: string) {
    if (!/^\/(?!\/)[^?#]*$/.test(text) || DOT_SEGMENT.test(text))
      throw errors.invalidSetting(setting, `must be a path from the root, such as "/rows/<int:id>/", not "${text}".`);
    const colon = /\/:(\w+)/.exec(text);
    if (colon !== null)
      throw errors.invalidSetting(setting, `has ':${colon[1]}' in '${text}'. Write a parameter as <${colon[1]}>.`);
    this.#text = text;
    // Fixed text is compared still encoded, or "/%61dmin/" would get past a server's guard on "/admin/".
    this.#route = parseRoute(text, setting, (fixed) => quote(fixed, PATH_CHARACTERS));
    this.shape = this.#join(({ label }) => (label.includes(":") ? label.replace(/:.*/, ">") : "<str>"));
  }

  /** The decoded parameters, if a URL's path matches. */
  match(pathname: string): Record<string, string> | undefined {
    const values = pathname.startsWith("/") ? this.#route.match(pathname.slice(1))?.map(decode) : undefined;
    if (values === undefined || values.some((value) => value === undefined || DOT_SEGMENT.test(value)))
      return undefined;
    return Object.fromEntries(this.#route.names.map((name, index) => [name, values[index] as string]));
  }

  build(params: Readonly<Record<string, unknown>>): string {
    const { names } = this.#route;
    const stray = Object.keys(params).find((name) => !names.includes(name));
    if (stray !== undefined) {
      const advice = suggest(stray, names) || " Add it to the path, or put it in the query.";
      throw errors.noReverseMatch(`The path '${this.#text}' has no parameter '${stray}'.${advice}`);
    }
    // A second leading slash would make the rest a host name.
    return this.#join((parameter) => this.#fill(parameter, params)).replace(/^\/\//, "/%2F");
  }

  #join(fill: (parameter: Parameter) => string): string {
    return `/${this.#route.parts.map((part) => (typeof part === "string" ? part : fill(part))).join("")}`;
  }

  #fill({ name, label, converter }: Parameter, params: Readonly<Record<string, unknown>>): string {
    const text = String((Object.hasOwn(params, name) ? params[name] : undefined) ?? "");
    if (text === "") throw errors.noReverseMatch(`The path '${this.#text}' needs the parameter '${name}'.`);
    const encoded = quote(text, converter?.accepts("/") ? "/" : "");
    if (!converter?.accepts(encoded) || DOT_SEGMENT.test(text))
      throw errors.noReverseMatch(`${JSON.stringify(text)} does not fit ${label} in '${this.#text}'.`);
    return encoded;
  }
}
