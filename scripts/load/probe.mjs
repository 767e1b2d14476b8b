// Loaded into the server under test, to tell the script that started it how much memory it holds.
import { setTimeout as sleep } from "node:timers/promises";

process.on("message", async () => {
  // A Request's signal is freed by a finalizer, which runs only after a collection and leaves garbage for the next.
  for (let round = 0; round < 4; round++) {
    globalThis.gc?.();
    await sleep(20);
  }
  process.send?.(process.memoryUsage());
});
// The server must not outlive the script, however that ends.
process.on("disconnect", () => process.exit());
