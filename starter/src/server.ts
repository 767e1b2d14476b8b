// The production server. In development, Vite serves app.ts.
import { serve } from "@hono/node-server";
import app from "./app.js";

const hostname = process.env.HOST || "127.0.0.1";
const port = Number(process.env.PORT || 3000);

function stop(problem: string): never {
  console.error(problem);
  process.exit(1);
}

if (!Number.isInteger(port) || port < 0 || port > 65535) stop("PORT must be a number from 0 to 65535.");

serve({ fetch: app.fetch, hostname, port }, (address) => {
  console.log(`Listening on http://${hostname}:${address.port}`);
}).on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EADDRINUSE")
    stop(`Port ${port} is in use. Stop the program that has it, or set PORT to another.`);
  stop(`Cannot listen on ${hostname}:${port}: ${error.message}`);
});
