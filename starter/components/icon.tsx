import type { VNode } from "preact";

const PATHS = {
  alert: "M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18ZM12 7.5v5M12 16.5h.01",
  check: "M12 21a9 9 0 1 0 0-18 9 9 0 0 0 0 18ZM8.5 12.5l2.5 2.5 4.5-5.5",
  close: "M6 6l12 12M18 6 6 18",
  pencil: "M4 20l1-4.5L16 4.5a2.5 2.5 0 0 1 3.5 3.5l-11 11ZM14.5 6 18 9.5",
  plus: "M12 5v14M5 12h14",
  search: "M11 18a7 7 0 1 0 0-14 7 7 0 0 0 0 14ZM16 16l4 4",
};

export function Icon({ name }: { name: keyof typeof PATHS }): VNode {
  return (
    <svg viewBox="0 0 24 24" aria-hidden="true" class="size-4.5 shrink-0 fill-none stroke-current stroke-2">
      <path d={PATHS[name]} stroke-linecap="round" stroke-linejoin="round" />
    </svg>
  );
}
