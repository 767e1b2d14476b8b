import { Carried, type Environment, type Frame, type Translator } from "../context/index.js";
import { errors } from "../errors/index.js";
import { isPreactNode, type Point, pointOfCall } from "../preact-internals.js";

const LONE_PERCENT = /%%|%(\([^()]*\)[sd])|%/g;

/** A text as `makemessages` writes it for a template: with each percent sign doubled, but for those of placeholders. */
export function withPercentsDoubled(text: string): string {
  return text.replace(LONE_PERCENT, (code, placeholder?: string) => (placeholder === undefined ? "%%" : code));
}

/** The entry for a text from code, which may also be that of the same text in a template. */
function entryIn(translator: Translator, language: string, text: string, context?: string): string | undefined {
  const entry = translator.find?.(language, text, context);
  return entry === undefined && text.includes("%")
    ? translator.find?.(language, withPercentsDoubled(text), context)
    : entry;
}

/** The translation of a text from code, with its placeholders. */
export function findTranslation({ translator, language }: Environment, text: string, context?: string): string {
  return entryIn(translator, language, text, context) ?? translator.translate(language, text, context);
}

/** The translation of a text that has no values. */
export function translateText(environment: Environment, text: string, context?: string): string {
  return findTranslation(environment, text, context).replaceAll("%%", "%");
}

/** A kit's lazy text may be written by the app, or by another kit. */
function translateAnywhere(environment: Environment, text: string): string {
  const has = ({ translator }: { translator: Translator }): boolean =>
    entryIn(translator, environment.language, text) !== undefined;
  const home = has(environment) ? undefined : environment.units.find(has);
  return translateText(home === undefined ? environment : { ...environment, translator: home.translator }, text);
}

/** Where a lazy text is translated. A kit's plain component has no frame of its own, but has the kit's catalogues. */
export function environmentOfText(frame: Frame): Environment {
  return frame.render.services.inNearestKit(frame).environment;
}

let reading: Environment | undefined;
/** The component whose code ran when `reading` was set. One that has started since has its own environment. */
let readingWithin: Point | undefined;

/** Calls `read`, during which every lazy text that is turned into a string is in this environment's language. */
export function inLanguageOf<T>(environment: Environment, read: () => T): T {
  const outer = reading;
  const outerWithin = readingWithin;
  reading = environment;
  readingWithin = pointOfCall();
  try {
    return read();
  } finally {
    reading = outer;
    readingWithin = outerWithin;
  }
}

const carried = new Carried<Environment>();

/** Has later renders keep their language across waits. */
export function expectLazyTexts(): void {
  carried.isNeeded = true;
}

function hasCatalogues({ translator }: { translator: Translator }): boolean {
  return translator.find !== undefined;
}

/** `inLanguageOf` for a page, or a part with another language. It also holds for code that goes on after a wait. */
export function keepingLanguage<T>({ environment, render }: Frame, write: () => T): T {
  const mayTranslateLate =
    render.page.canWait && (environment.units.some(hasCatalogues) || carried.value !== undefined);
  return inLanguageOf(environment, mayTranslateLate ? () => carried.run(environment, write) : write);
}

/** Text that is translated where it is written. Make one with `gettextLazy`. */
export class LazyText {
  /** The untranslated text. */
  readonly message: string;

  /** @internal */
  constructor(message: string) {
    this.message = message;
  }

  /** The translation in the language of the render that asks. Outside a render, the `message`. */
  toString(): string {
    const point = pointOfCall();
    const environment =
      point === readingWithin && reading !== undefined ? reading : point && environmentOfText(point.frame);
    return this.textIn(environment ?? carried.value);
  }

  /** @internal */
  textIn(environment: Environment | undefined): string {
    return environment === undefined ? this.message : translateAnywhere(environment, this.message);
  }

  toJSON(): string {
    return this.toString();
  }

  // These three give it the shape of a signal, which is all that Preact's types allow in an attribute beside a string.
  get value(): string {
    return this.toString();
  }

  peek(): string {
    return this.toString();
  }

  subscribe(listener: (text: string) => void): () => void {
    listener(this.toString());
    return () => {};
  }
}

/**
 * Text that is translated where it is written, for labels that are defined once.
 *
 * @example
 * const SAVE = gettextLazy("Save");
 * <button title={SAVE}>{SAVE}</button>;
 */
export function gettextLazy(text: string): LazyText {
  if (typeof text !== "string") throw errors.invalidValue('gettextLazy takes a string, as in gettextLazy("Save").');
  expectLazyTexts();
  return new LazyText(text);
}

/** A lazy text as a string in the environment's language. Any other value is left as it is. */
export function resolveText<T>(value: T, environment: Environment): Exclude<T, LazyText> | string {
  return value instanceof LazyText ? value.textIn(environment) : (value as Exclude<T, LazyText>);
}

/** `resolveText` throughout arrays and plain objects. What holds no lazy text stays the same object. */
export function withTextsResolved(
  value: unknown,
  environment: Environment,
  seen = new Map<object, unknown>(),
): unknown {
  if (typeof value !== "object" || value === null || isPreactNode(value)) return value;
  if (!Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype)
    return resolveText(value, environment);
  if (seen.has(value)) return seen.get(value);
  seen.set(value, value);
  const changes = Object.entries(value).flatMap(([key, item]) => {
    const resolved = withTextsResolved(item, environment, seen);
    return Object.is(resolved, item) ? [] : [[key, resolved]];
  });
  if (changes.length > 0)
    seen.set(value, Object.assign(Array.isArray(value) ? [...value] : { ...value }, Object.fromEntries(changes)));
  return seen.get(value);
}
