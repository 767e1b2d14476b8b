import { Library } from "../library/index.js";

/** Django's built-in filters, except those for dates and numbers. */
export const defaultFilters: Library = new Library();
