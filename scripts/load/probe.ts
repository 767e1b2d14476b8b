// Loaded into the server under test, to tell the script that started it how much memory it holds.
process.on("message", () => {
  globalThis.gc?.();
  process.send?.(process.memoryUsage());
});
// The server must not outlive the script, however that ends.
process.on("disconnect", () => process.exit());
