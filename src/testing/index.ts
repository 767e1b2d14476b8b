export { createTestEngine, type TestEngineOptions } from "./engine.js";
export {
  renderComponent,
  renderComponentAsync,
  renderNode,
  renderNodeAsync,
  type TestRenderOptions,
} from "./render.js";
export type { Rendered } from "./rendered.js";
