export { MarkupStream } from "./markup-stream.js";
export { PageStream, type Spot } from "./page-stream.js";
export type { Part } from "./part.js";
