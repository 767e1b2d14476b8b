export { ISLAND_FILE, markIsland } from "./define.js";
