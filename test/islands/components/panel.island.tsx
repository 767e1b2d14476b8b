import { useState } from "preact/hooks";
import { useLife } from "./_life.js";

export default function Panel({ id, isOpen = true, opensInBrowser = isOpen, children, slots = {} }) {
  const [open, setOpen] = useState(typeof window === "undefined" ? isOpen : opensInBrowser);
  return (
    <section id={id} ref={useLife()}>
      <button type="button" class="toggle" aria-expanded={open} onClick={() => setOpen(!open)}>
        {slots.title}
      </button>
      {open ? <div class="body">{children}</div> : slots.closed?.()}
    </section>
  );
}
