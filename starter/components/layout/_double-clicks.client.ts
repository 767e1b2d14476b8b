// A fast answer replaces a form between the two halves of a double click, so the second would hit whatever is there now.
const DOUBLE_CLICK_MS = 500;

let last: { formId: string; time: number } | undefined;

const isRecent = ({ timeStamp }: Event): boolean => last !== undefined && timeStamp - last.time < DOUBLE_CLICK_MS;

function ignore(event: Event): void {
  event.preventDefault();
  event.stopPropagation();
}

function onClick(event: MouseEvent): void {
  if (event.detail > 1 && isRecent(event)) ignore(event);
}

function onSubmit(event: SubmitEvent): void {
  const { id, method } = event.target as HTMLFormElement;
  if (id === last?.formId && isRecent(event)) ignore(event);
  else if (method === "post") last = { formId: id, time: event.timeStamp };
}

/** After new input or a failure, a second try is meant. */
export function allowAnotherTry(): void {
  last = undefined;
}

document.addEventListener("mousedown", onClick, true);
document.addEventListener("click", onClick, true);
document.addEventListener("submit", onSubmit, true);
document.addEventListener("input", allowAnotherTry);
