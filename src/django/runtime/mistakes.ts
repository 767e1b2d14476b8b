import { annotate, errors, formatLocation, locate, type Position } from "../../tree/index.js";

/** Tells of a mistake that Django's rules would swallow. The reason names kinds of values, and never users' data. */
export type Report = (reason: string) => void;

export interface MistakeSettings {
  readonly strict: boolean | "all";
  /** Only in development. */
  readonly warn?: ((message: string) => void) | undefined;
}

/** `undefined` where such mistakes pass without a word, so that no time goes into finding them. */
export function reporterAt(position: Position, { strict, warn }: MistakeSettings): Report | undefined {
  if (strict === "all") {
    return (reason) => {
      throw annotate(errors.mistake(reason), position);
    };
  }
  return warn && ((reason) => warn(`${formatLocation(locate(position))}: ${reason}`));
}
