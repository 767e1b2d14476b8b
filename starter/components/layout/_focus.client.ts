// A swap removes the element that had the focus. It goes to the first error, or else where `data-focus` says.
const selectorsAfter = new WeakMap<object, string[]>();

function focus(element: HTMLElement): void {
  element.focus();
  if (!(element instanceof HTMLInputElement)) return;
  // This puts the caret at the end, also in an e-mail field, which has no setSelectionRange.
  const { value } = element;
  element.value = "";
  element.value = value;
}

document.addEventListener("htmx:before:swap", ({ detail: { ctx } }) => {
  const source = ctx.sourceElement as HTMLElement;
  const active = document.activeElement;
  const hasMovedOn = active !== document.body && !(source.closest("form") ?? source).contains(active);
  if (source.dataset.focus === undefined || hasMovedOn) return;
  const isRefused = ctx.response?.status === 422;
  selectorsAfter.set(ctx, isRefused ? [`#${source.id} [aria-invalid=true]`] : source.dataset.focus.split(","));
});

document.addEventListener("htmx:after:swap", ({ detail: { ctx } }) => {
  const element = selectorsAfter
    .get(ctx)
    ?.map((each) => document.querySelector<HTMLElement>(each))
    .find(Boolean);
  if (element) focus(element);
});
