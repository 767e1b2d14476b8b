export { type Entry, entriesOf, exists, kindOf, readBytes, realPath } from "./disk.js";
export { type BuiltFiles, type Bundled, HOST, type Host, host, withHost } from "./host.js";
