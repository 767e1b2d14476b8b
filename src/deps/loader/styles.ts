// Runs at the end of a streamed page, and leaves its CSS where a whole page has it.
import { checksum } from "../checksum.js";

/** The server wraps this code in a function that has these parameters. */
declare const WANTED: readonly (readonly [key: string, isLate: boolean])[];
declare const UNWANTED: readonly string[];

const sheets = [...document.querySelectorAll<HTMLElement>("style,link[rel=stylesheet]")];
const byKey = new Map(sheets.map((sheet) => [sheet.getAttribute("href") ?? checksum(sheet.textContent ?? ""), sheet]));

function removeEmptyWrappers(): void {
  for (const wrapper of document.querySelectorAll("[data-djsx-css]:empty")) wrapper.remove();
}

/** A link that is moved loads again, so it stays until its copy has loaded. */
function movable(sheet: HTMLElement): HTMLElement {
  if (sheet.matches("style")) return sheet;
  const copy = sheet.cloneNode() as HTMLElement;
  copy.onload = copy.onerror = () => {
    sheet.remove();
    removeEmptyWrappers();
  };
  return copy;
}

const firstEarly = byKey.get(WANTED.find(([, isLate]) => !isLate)?.[0] as string);
let previous: Element | undefined;
for (const [key, isLate] of WANTED) {
  const found = byKey.get(key);
  if (!found) continue;
  const sheet = isLate ? movable(found) : found;
  if (previous && isLate) previous.after(sheet);
  else if (isLate && firstEarly) firstEarly.before(sheet);
  else if (isLate) document.head.append(sheet);
  // A late component may have been the first to use CSS that a later one had brought into the head.
  else if (previous && sheet.compareDocumentPosition(previous) & document.DOCUMENT_POSITION_FOLLOWING) {
    previous = previous.insertAdjacentElement("afterend", movable(sheet)) as Element;
    continue;
  }
  previous = sheet;
}
for (const key of UNWANTED) byKey.get(key)?.remove();
removeEmptyWrappers();
document.currentScript?.remove();
