import { errors } from "../../tree/index.js";
import { unwrap } from "../library/index.js";
import { isPlainObject, toText } from "../values/index.js";

/** A kind of parameter of your own, such as the `yyyy` of `"archive/<yyyy:year>/"`. */
export interface UrlConverter {
  /** What the whole of the parameter's text must match. */
  readonly regex: RegExp | string;
  /** An argument's text, or `undefined` if it does not fit. Default: the argument as a template prints it. */
  toUrl?(value: unknown): string | number | undefined;
}

/** A `UrlConverter` that has been checked. */
export class OwnConverter {
  readonly #whole: RegExp;
  readonly #given: UrlConverter;
  readonly #setting: string;

  constructor(name: string, given: UrlConverter) {
    this.#given = given;
    this.#setting = `urlConverters.${name}`;
    const { regex, toUrl } = given ?? {};
    const hasStrayKey = isPlainObject(given) && Object.keys(given).some((key) => key !== "regex" && key !== "toUrl");
    if (
      hasStrayKey ||
      !(typeof regex === "string" || regex instanceof RegExp) ||
      !/function|undefined/.test(typeof toUrl)
    )
      throw errors.invalidSetting(this.#setting, "must be { regex, toUrl }, where the function toUrl is optional.");
    try {
      const { source, flags } = new RegExp(regex);
      this.#whole = new RegExp(`^(?:${source})$`, flags.replace(/[gym]/g, ""));
    } catch (error) {
      throw errors.invalidSetting(
        this.#setting,
        `has a regex that JavaScript cannot read. ${(error as Error).message}.`,
      );
    }
  }

  accepts(text: string): boolean {
    return this.#whole.test(text);
  }

  textOf(value: unknown): string | undefined {
    if (this.#given.toUrl === undefined) return toText(value);
    const text: unknown = this.#given.toUrl(unwrap(value)) ?? undefined;
    if (text === undefined) return undefined;
    if (typeof text === "string" || typeof text === "number") return toText(text);
    throw errors.invalidSetting(this.#setting, "must return a string, a number or undefined from toUrl, at once.");
  }
}
