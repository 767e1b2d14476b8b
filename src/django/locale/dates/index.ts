export { dateFilter, localizeDate, timeFilter } from "./filters.js";
export { naturalday, naturaltime } from "./humanize.js";
export { now } from "./now.js";
export { timesince, timeuntil } from "./timesince.js";
