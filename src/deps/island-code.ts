import { ISLAND_CODE } from "./loader-code.js";

/** The CSS of every island: its wrappers have no box. */
export const ISLAND_CSS = "djsx-island,djsx-slot,djsx-fill{display:contents}";

/** The JS of the island whose module is at `url`. The URL is code and not data, since a manifest could be forged. */
export function islandScript(url: string): string {
  return ISLAND_CODE.replace("MODULE", () => JSON.stringify(url));
}
