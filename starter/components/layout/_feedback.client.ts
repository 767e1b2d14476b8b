// Shows that a request is under way, or that it failed.
import { allowAnotherTry } from "./_double-clicks.client.js";

const failure = document.querySelector("#failure") as HTMLElement;
const toast = document.querySelector("#failure-toast") as HTMLTemplateElement;

function showFailure(): void {
  allowAnotherTry();
  document.querySelector("#messages")?.replaceChildren();
  failure.replaceChildren(toast.content.cloneNode(true));
}

/** The answer replaces the form, so text that was typed meanwhile would be lost. */
function setBusy(source: Element, isBusy: boolean): void {
  source.ariaBusy = isBusy ? "true" : null;
  if (source.matches("form[method=post]"))
    for (const input of source.querySelectorAll("input")) input.readOnly = isBusy;
}

document.addEventListener("htmx:before:request", ({ detail: { ctx } }) => {
  failure.replaceChildren();
  setBusy(ctx.sourceElement, true);
});

document.addEventListener("htmx:finally:request", ({ detail: { ctx } }) => setBusy(ctx.sourceElement, false));

document.addEventListener("htmx:error", showFailure);

document.addEventListener("htmx:after:request", (event) => {
  const { response } = event.detail.ctx;
  // 422 is a form with its errors. In development, djsx retargets its own report of a failed render.
  if (!response || response.status < 400 || response.status === 422 || response.headers.has("hx-retarget")) return;
  event.preventDefault();
  showFailure();
});

document.addEventListener("click", ({ target }) => {
  (target as Element).closest("[data-dismiss]")?.parentElement?.remove();
});
