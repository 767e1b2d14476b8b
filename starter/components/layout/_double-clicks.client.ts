// A fast answer replaces a form between the two halves of a double click, so the second would hit whatever is there now.
const DOUBLE_CLICK_MS = 500;

let submittedAt = Number.NEGATIVE_INFINITY;

function ignoreIfSoon(event: Event): boolean {
  if (event.timeStamp - submittedAt > DOUBLE_CLICK_MS) return false;
  event.preventDefault();
  event.stopPropagation();
  return true;
}

function allowAgain(): void {
  submittedAt = Number.NEGATIVE_INFINITY;
}

for (const type of ["mousedown", "click"] as const)
  document.addEventListener(type, (event) => event.detail > 1 && ignoreIfSoon(event), true);

document.addEventListener(
  "submit",
  (event) => {
    if ((event.target as HTMLFormElement).method === "post" && !ignoreIfSoon(event)) submittedAt = event.timeStamp;
  },
  true,
);

for (const type of ["input", "htmx:error"]) document.addEventListener(type, allowAgain);
