import { Library } from "../library/index.js";

export const outputTags: Library = new Library();
export function createDebugTag(_enabled: boolean): Library {
  return new Library();
}
