import { command, UsageError } from "../usage.js";

/** What the gallery's entry point gives. It stands above the command, which therefore loads it by its URL. */
export interface Previews {
  /** Runs until the process is ended. */
  serve(port: number, config: string | undefined): Promise<void>;
  /** Gives the exit code. */
  check(config: string | undefined): Promise<number>;
}

export const preview = command({
  name: "preview",
  description: "Serve a gallery of the examples in ./previews",
  options: {
    port: { type: "string", description: "The port on 127.0.0.1, or 0 for any free one", default: "4400" },
    check: { type: "boolean", description: "Render all examples, and fail if one is broken" },
  },
  async run({ options }) {
    const { port = "", config } = options as Record<string, string | undefined>;
    if (!/^\d+$/.test(port) || Number(port) > 65_535)
      throw new UsageError(`--port takes a number from 0 to 65535, not '${port}'.`);
    const { previews }: { previews: Previews } = await import(new URL("../preview/index.js", import.meta.url).href);
    return options.check ? previews.check(config) : previews.serve(Number(port), config);
  },
});
