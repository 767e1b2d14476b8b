import { createEngine } from "djsx";

export default createEngine({
  dirs: [new URL("templates", import.meta.url)],
  componentDirs: [new URL("components", import.meta.url)],
});
