// Keeps the list, the search box and the address in step, and open editors as they are.
const search = document.querySelector("#search") as HTMLInputElement;

// An open editor survives every swap but its own, even if the new list lacks that person.
document.addEventListener("htmx:before:swap", ({ detail: { ctx, tasks } }) => {
  for (const { fragment } of tasks as { fragment: DocumentFragment }[]) {
    const list = fragment.querySelector("#people");
    if (list === null) continue;
    for (const editor of document.querySelectorAll("#people > [data-editing]")) {
      if (editor.contains(ctx.sourceElement)) continue;
      const place =
        fragment.getElementById(editor.id) ?? list.insertBefore(editor.cloneNode() as Element, list.firstChild);
      place.setAttribute("hx-preserve", "");
    }
  }
});

// The answer to a slow save may be for a search that has changed since.
document.addEventListener("htmx:after:swap", ({ detail: { ctx } }) => {
  const answer = ctx.response?.raw;
  if (answer?.redirected && new URL(answer.url).search !== location.search) search.form?.requestSubmit();
});

document.addEventListener("htmx:before:history:restore", () => {
  search.value = new URLSearchParams(location.search).get("q") ?? "";
});

document.addEventListener("keydown", ({ key, isComposing, target }) => {
  if (key !== "Escape" || isComposing) return;
  (target as Element).closest("[data-editing]")?.querySelector<HTMLElement>("[data-cancel]")?.click();
});
