export { MarkupStream } from "./markup-stream.js";
export { PageStream, type Spot } from "./page-stream.js";
