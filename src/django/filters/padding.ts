import type { Environment } from "../../tree/index.js";
import { lengthOf } from "../values/index.js";
import { checkAskedSize, intArgument } from "./operands.js";

function spacesNeeded(filter: string, text: string, argument: unknown, environment: Environment): number {
  const width = intArgument(filter, argument);
  checkAskedSize(filter, width, environment);
  return Math.max(0, width - (lengthOf(text) ?? 0));
}

export function ljust(text: string, width: unknown, environment: Environment): string {
  return text + " ".repeat(spacesNeeded("ljust", text, width, environment));
}

export function rjust(text: string, width: unknown, environment: Environment): string {
  return " ".repeat(spacesNeeded("rjust", text, width, environment)) + text;
}

export function center(text: string, width: unknown, environment: Environment): string {
  const spaces = spacesNeeded("center", text, width, environment);
  const before = Math.floor(spaces / 2);
  return " ".repeat(before) + text + " ".repeat(spaces - before);
}
