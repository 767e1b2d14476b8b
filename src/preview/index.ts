// The gallery of `djsx preview`. Only that command loads it.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { type Previews, print } from "../cli/index.js";
import { errors } from "../tree/index.js";
import { checkPreviews } from "./check.js";
import { Gallery } from "./gallery.js";

async function serve(port: number, config: string | undefined): Promise<void> {
  const server = createServer().listen(port, "127.0.0.1");
  await once(server, "listening").catch((error: NodeJS.ErrnoException) => {
    const cause = error.code === "EADDRINUSE" ? "is already in use" : `cannot be used (${error.code})`;
    throw errors.invalidValue(`Port ${port} ${cause}. Name another with --port, or use --port 0 for any free one.`);
  });
  const gallery = new Gallery(config);
  const started = gallery.start(server);
  server.on("request", (request, response) =>
    started.then(() => gallery.answer(request, response)).catch(() => response.destroy()),
  );
  const notice = await started;
  // An example's stray promise or timer must not end the gallery.
  process.on("uncaughtException", (error) => console.error(error));
  print(`The gallery is at http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
  if (notice !== undefined) print(notice);
  await once(server, "close");
}

export const previews: Previews = { serve, check: checkPreviews };
