import type { Unit } from "./services.js";

/** Bounds on what one template or render may ask for. Going past one is an error that names it. */
export interface Limits {
  /** Characters in one template. */
  readonly templateSize: number;
  /** Tags inside tags, and brackets or operators inside an expression. */
  readonly nesting: number;
  /** Components, includes and parent templates inside each other. */
  readonly depth: number;
  /** A size that a template asks a tag or filter to produce, such as the width of `ljust`. */
  readonly requestedSize: number;
  /** Promises that one render waits for. One inside a recursive component counts 20 times. */
  readonly promises: number;
}

/** Looks up translations. Both methods answer with the given text where they have none. */
export interface Translator {
  translate(language: string, message: string, context?: string): string;
  translatePlural(language: string, singular: string, plural: string, count: number, context?: string): string;
  /** @internal As `translate`, but `undefined` where it has none. A translation may be the same as its message. */
  find?(language: string, message: string, context?: string): string | undefined;
}

/** Whether two objects are one value, such as two copies of a row. `undefined` leaves it to the usual rules. */
export type Equals = (
  a: Readonly<Record<string, unknown>>,
  b: Readonly<Record<string, unknown>>,
) => boolean | undefined;

/** How values are shown at one point of a render. Tags such as `autoescape` change it for their body. */
export interface Environment {
  readonly autoescape: boolean;
  /** A language code as Django writes it, such as `en-us`. */
  readonly language: string;
  /** An IANA name, such as `Europe/Paris`. */
  readonly timeZone: string;
  /**
   * The engine's own, in which a date with no zone is taken to be.
   * @internal
   */
  readonly defaultTimeZone?: string;
  /** Whether dates are converted to `timeZone`. */
  readonly localTime: boolean;
  /** Whether numbers and dates follow the language's formats. */
  readonly localize: boolean;
  readonly translator: Translator;
  readonly limits: Limits;
  /** @internal The app or the kit whose code this is. */
  readonly unit: Unit;
  /** @internal The app and all its kits. */
  readonly units: readonly Unit[];
  /** @internal The `equals` setting. */
  readonly equals?: Equals | undefined;
  /**
   * Inside an `<svg>` in TSX, where attributes are spelled differently.
   * @internal
   */
  readonly isInSvg?: boolean;
  /**
   * In development, the `<script>` or `<style>` in TSX that this is inside.
   * @internal
   */
  readonly rawTextTag?: string | undefined;
}
