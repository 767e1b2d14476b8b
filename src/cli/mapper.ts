// The content mapper that TypeScript 7.1 starts. It speaks JSON-RPC on its standard streams.
// Each project runs in a child process, as modules cannot be loaded again and a config may print.
import { type ChildProcess, fork } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { StreamMessageReader, StreamMessageWriter } from "vscode-jsonrpc/node";
import { findConfig } from "./config.js";
import { openForEditor } from "./types/index.js";

interface Params {
  readonly projectHandle: string;
  readonly configFileName: string;
  readonly options?: { readonly config?: string };
  readonly fileName: string;
  readonly content: string;
}

interface Message {
  readonly jsonrpc: string;
  readonly id?: number | string;
  readonly method: string;
  readonly params: Params;
}

function failedTransform(error: unknown): object {
  const messageText = `djsx cannot check this template: ${(error as Error).message}`;
  return { text: "export {};", extension: ".ts", diagnostics: [{ messageText, start: 0, length: 0, code: 2 }] };
}

function serveProject(config: string | undefined): void {
  const opening = openForEditor(config);
  let queue: Promise<unknown> = opening.catch(() => {});
  async function answer({ method, params }: Message): Promise<object> {
    if (method === "transform")
      return opening.then((project) => project.transform(params.fileName, params.content)).catch(failedTransform);
    const own = [config ?? findConfig(process.cwd()) ?? []].flat();
    const watchedFiles = await opening.then(
      (project) => project.watchedFiles,
      () => own,
    );
    // The folder for copies is a new one each time, so no earlier result holds.
    const identity = createHash("sha256").update(String(process.pid));
    for (const path of watchedFiles.filter(existsSync)) identity.update(readFileSync(path));
    return { configIdentity: identity.digest("hex"), watchedFiles };
  }
  process.on("message", (message: Message) => {
    queue = queue.then(async () => process.send?.({ id: message.id, result: await answer(message) }));
  });
  process.on("disconnect", () => process.exit());
}

function serveTypeScript(): void {
  const writer = new StreamMessageWriter(process.stdout);
  const send = (message: object): void => void writer.write({ jsonrpc: "2.0", ...message });
  const projects = new Map<string, ChildProcess>();
  function receive(message: Message): void {
    const { id, method, params } = message;
    if (method === "openProject" || method === "closeProject") {
      if (projects.get(params.projectHandle)?.connected) projects.get(params.projectHandle)?.disconnect();
      projects.delete(params.projectHandle);
    }
    if (method === "openProject") {
      const cwd = params.configFileName === "" ? process.cwd() : dirname(params.configFileName);
      const child = fork(fileURLToPath(import.meta.url), ["project", params.options?.config ?? ""], {
        cwd,
        stdio: ["ignore", "ignore", "inherit", "ipc"],
      });
      // This process ends with its input, and the projects with it.
      child.on("message", send).unref();
      child.channel?.unref();
      projects.set(params.projectHandle, child);
    }
    const project = projects.get(params?.projectHandle);
    if (project?.connected) project.send(message);
    else if (method === "transform")
      send({ id, result: failedTransform(new Error("The project's process has ended.")) });
    else if (id !== undefined)
      send({ id, result: method === "initialize" ? { positionEncoding: "utf-16", diagnosticSource: "djsx" } : null });
  }
  const reader = new StreamMessageReader(process.stdin);
  // Its timer would keep the process running if TypeScript ends in the middle of a message.
  reader.partialMessageTimeout = 0;
  reader.listen((message) => receive(message as Message));
}

if (process.argv[2] === "project") serveProject(process.argv[3] || undefined);
else serveTypeScript();
