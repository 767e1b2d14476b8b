import type { IncomingMessage, ServerResponse } from "node:http";
import type { ModuleImporter } from "../../engine/index.js";

/** Runs a project's modules, and runs them again once they are edited. */
export interface Runner {
  readonly load: ModuleImporter;
  /** The djsx config that the Vite plugin names, if it names one. */
  readonly config?: string | undefined;
  /** What this runner cannot show of the project. */
  readonly notice?: string | undefined;
  /** Watches these folders too. */
  watch(folders: readonly string[]): void;
  /** Resolves when all edits so far are taken in. */
  settle(): Promise<unknown>;
  /** Hears of each page that is sent, whose scripts it may then be asked for. */
  notePage?(html: string): void;
  /** Answers a request for a browser file, or calls `next`. */
  serve?(request: IncomingMessage, response: ServerResponse, next: () => void): void;
  close(): Promise<void>;
}

/** The files whose edits can show. A database or a log in the project must not reload the gallery. */
export const SOURCE_FILE: RegExp =
  /\.(?:[cm]?[jt]sx?|json|html?|njk|txt|md|xml|css|s[ac]ss|less|po|mo|svg|png|jpe?g|gif|webp|avif|woff2?)$/i;
