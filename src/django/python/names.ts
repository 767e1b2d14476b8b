import { errors } from "../../tree/index.js";
import { CONSTANTS } from "../values/index.js";
import { refusePrivate } from "./failures.js";

type Get = (name: string) => unknown;

/** The names of a lambda's call or a comprehension, over those around it and the template's variables. */
export class Names {
  readonly #own = new Map<string, unknown>();
  readonly #outer: Names | Get;
  readonly #isLoop: boolean;

  constructor(outer: Names | Get, isLoop = false) {
    this.#outer = outer;
    this.#isLoop = isLoop;
  }

  get(name: string): unknown {
    if (this.#own.has(name)) return this.#own.get(name);
    if (this.#outer instanceof Names) return this.#outer.get(name);
    refusePrivate(name);
    const value = this.#outer(name);
    if (value !== undefined) return value;
    throw errors.missingVariable(
      name,
      name,
      [...CONSTANTS.keys()].filter((constant) => constant.toLowerCase() === name),
    );
  }

  define(name: string, value: unknown): void {
    this.#own.set(name, value ?? null);
  }

  /** `:=`, which in a comprehension sets the name around it. */
  assign(name: string, value: unknown): void {
    if (this.#isLoop && this.#outer instanceof Names) this.#outer.assign(name, value);
    else this.define(name, value);
  }
}
