export { type FileSources, pathsOfModule, placesOf, readComponentFile, twinOf } from "./component-files.js";
export { decodeFile, decoderFor, decodeText, isEncoding } from "./decode.js";
export { listFiles, nameWithin, readCode, readFrom, readText, staysInside, toPath, walkFiles } from "./files.js";
export { type Callback, fromCallback } from "./from-callback.js";
export type { CallbackLoader, LoadedSource, TemplateLoader } from "./loaders.js";
export { Templates } from "./templates.js";
export { Watcher } from "./watcher.js";
