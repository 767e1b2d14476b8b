import type { MaybePromise } from "../../tree/index.js";
import type { Engine } from "../engine.js";

/** A `--name` that a command takes. */
export interface CommandOption {
  readonly type: "string" | "boolean";
  readonly description: string;
  /** One letter, for `-x`. */
  readonly short?: string;
  readonly default?: string | boolean;
}

/** What a command is run with. */
export interface CommandCall {
  /** The project's engine, with its components discovered. */
  readonly engine: Engine;
  /** The words that are not options. */
  readonly args: readonly string[];
  readonly options: Readonly<Record<string, string | boolean | undefined>>;
  /** Writes a line to standard output. */
  print(line: string): void;
}

/** A command that an extension adds, for `djsx ext run <extension> <command>`. */
export interface Command {
  readonly name: string;
  readonly description: string;
  /** Its arguments, such as `["FILE", "[MORE...]"]`. Brackets mark an optional one, and dots any number. */
  readonly args?: readonly string[];
  readonly options?: Readonly<Record<string, CommandOption>>;
  /** Gives the exit code, or nothing for 0. */
  // biome-ignore lint/suspicious/noConfusingVoidType: a command with no return statement returns void
  run(call: CommandCall): MaybePromise<number | void>;
}
