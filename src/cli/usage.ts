import { parseArgs } from "node:util";
import type { Command, CommandCall, CommandOption } from "../engine/index.js";
import { type MaybePromise, suggest } from "../tree/index.js";
import { alignColumns, print } from "./output.js";

/** The command line itself is wrong. */
export class UsageError extends Error {}

/** A command, or a group of them. */
export interface Entry {
  readonly name: string;
  readonly description: string;
  /** `path` is the words that led here, such as `djsx ext`. Gives the exit code. */
  start(words: readonly string[], path: string): Promise<number>;
}

export type Given = Pick<CommandCall, "args" | "options">;
/** An option that may be given `multiple` times has a list as its value. */
type Options = Readonly<Record<string, CommandOption & { readonly multiple?: boolean }>>;

const SHARED: Options = {
  config: { type: "string", description: "The project's config. Default: djsx.config.ts, if there is one" },
  help: { type: "boolean", description: "Show this help" },
};

function section(title: string, rows: readonly (readonly string[])[]): string {
  return `${title}:\n${alignColumns(rows).join("\n").replace(/^/gm, "  ")}`;
}

function describeOptions(options: Options): string {
  const rows = Object.entries(options).map(([name, { type, short, description, default: given }]) => [
    `${short ? `-${short}, ` : "    "}--${name}${type === "string" ? " VALUE" : ""}`,
    given ? `${description}. Default: ${given}` : description,
  ]);
  return section("Options", rows);
}

function parse(words: readonly string[], options: Options, fail: (problem: string) => never): Given {
  const config = { args: [...words], options, allowPositionals: true };
  const flags = Object.keys(options).map((name) => `--${name}`);
  for (const token of parseArgs({ ...config, strict: false, tokens: true }).tokens) {
    if (token.kind === "option" && !Object.hasOwn(options, token.name))
      fail(`Unknown option '${token.rawName}'.${suggest(token.rawName, flags)}`);
  }
  try {
    const { positionals, values } = parseArgs(config);
    return { args: positionals, options: { ...values } as Given["options"] };
  } catch (error) {
    return fail(`${(error as Error).message.replace(/\.$/, "")}.`);
  }
}

/** Gives a command its `--help`, and runs it only with arguments that fit. */
export function command(
  spec: Omit<Command, "run" | "options"> & { options?: Options; run(given: Given): MaybePromise<unknown> },
): Entry {
  const { name, description, args: wanted = [] } = spec;
  const options = { ...spec.options, ...SHARED };
  const hasOwnH = Object.values(options).some(({ short }) => short === "h");
  if (!hasOwnH) options.help = { ...(SHARED.help as CommandOption), short: "h" };
  return {
    name,
    description,
    async start(words, path) {
      const usage = `Usage: ${[path, ...wanted, "[options]"].join(" ")}`;
      const fail = (problem: string): never => {
        throw new UsageError(`${problem}\n${usage}\nSee '${path} --help'.`);
      };
      const given = parse(words, options, fail);
      if (given.options.help) {
        print([usage, description, describeOptions(options)].join("\n\n"));
        return 0;
      }
      const missing = wanted.filter((arg) => !arg.startsWith("["))[given.args.length];
      if (missing !== undefined) fail(`${missing} is missing.`);
      if (given.args.length > wanted.length && !wanted.at(-1)?.includes("..."))
        fail(`Unexpected argument '${given.args[wanted.length]}'.`);
      const code = await spec.run(given);
      return typeof code === "number" ? code : 0;
    },
  };
}

/** Takes `--config` out from before a command's name, to hand it on behind it. */
function withConfigLast(words: readonly string[]): readonly string[] {
  const length = words[0] === "--config" ? 2 : Number(words[0]?.startsWith("--config=") === true);
  return words.length > length ? [words[length] as string, ...words.toSpliced(length, 1)] : [];
}

/** Commands under one name. `entries` gets the words that follow it. */
export function group(
  name: string,
  description: string,
  entries: (words: readonly string[]) => MaybePromise<readonly Entry[]>,
): Entry {
  return {
    name,
    description,
    async start(words, path) {
      const all = await entries(words);
      const [first = "--help", ...rest] = withConfigLast(words);
      const entry = all.find((each) => each.name === first);
      if (entry !== undefined) return entry.start(rest, `${path} ${first}`);
      const names = all.map((each) => each.name);
      if (!["--help", "-h", "help"].includes(first))
        throw new UsageError(`'${path}' has no command '${first}'.${suggest(first, names)}\nSee '${path} --help'.`);
      const rows = all.map((each) => [each.name, each.description]);
      const commands = rows.length > 0 ? section("Commands", rows) : "This project has none.";
      print([`Usage: ${path} COMMAND`, description, commands, `See '${path} COMMAND --help' for more.`].join("\n\n"));
      return 0;
    },
  };
}
