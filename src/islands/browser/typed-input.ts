// What a visitor enters before an island hydrates is not in its state, so its next render would undo that.
import { afterRender } from "./internals.js";

type Control = HTMLInputElement & Partial<Pick<HTMLSelectElement, "options">>;

/** Of a group of radio buttons, only the chosen one counts. */
const CONTROLS = "input:not([type=radio]),input:checked,select,textarea";

/** The elements that Preact has not reached yet. */
const onFirstRender = new WeakMap<Element, () => void>();

afterRender((element) => {
  onFirstRender.get(element)?.();
  onFirstRender.delete(element);
});

function stateOf({ options, value, checked }: Control): (string | boolean)[] {
  return options ? [...options].map((option) => option.selected) : [value, checked];
}

function isChanged(control: Control): boolean {
  const form = document.createElement("form");
  const fresh = form.appendChild(control.cloneNode(true) as Control);
  form.reset();
  return `${stateOf(fresh)}` !== `${stateOf(control)}`;
}

function enter(control: Control, state: readonly (string | boolean)[]): void {
  const [value, checked] = state as [string, boolean];
  if (control.matches("[type=radio],[type=checkbox]")) {
    control.checked = !checked;
    control.click();
    return;
  }
  if (control.options) for (const option of control.options) option.selected = state[option.index] as boolean;
  else if (control.value !== value) control.value = value;
  for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
}

/** Notes the waiting controls that were changed. Gives a function that enters the same again, for the island's listeners. */
function noteInput(elements: readonly Element[], root: HTMLElement): () => Promise<void> {
  const changed = (elements as Control[])
    // A form's field called `matches` would hide the form's own.
    .filter((element) => onFirstRender.has(element) && root.matches.call(element, CONTROLS) && isChanged(element))
    // The one with the focus goes first, so that no render resets it and moves its caret.
    .sort((a, b) => +b.matches(":focus") - +a.matches(":focus"))
    .map((control) => [control, stateOf(control)] as const);
  return async () => {
    for (const [control, state] of changed) {
      // The page around the island has had the real events.
      root.onclick = root.oninput = root.onchange = (event) => event.stopPropagation();
      enter(control, state);
      root.onclick = root.oninput = root.onchange = null;
      // Preact renders now, so the next listener sees the new state.
      await undefined;
    }
  };
}

/** Call it before hydration. A lazy part hydrates later than the rest, so its controls are watched until then. */
export function keepTypedInput(elements: readonly Element[], root: HTMLElement, life: AbortController): void {
  let replay: (() => void) | undefined;
  const note = (): void => {
    replay = noteInput(elements, root);
  };
  for (const element of elements)
    onFirstRender.set(element, () => {
      if (!replay) return;
      queueMicrotask(replay);
      queueMicrotask(note);
      replay = undefined;
    });
  root.addEventListener("input", note, life);
  note();
}
