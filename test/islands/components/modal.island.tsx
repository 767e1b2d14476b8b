import { createPortal } from "preact/compat";
import { useState } from "preact/hooks";
import { useLife } from "./_life.js";

export default function Modal({ children }) {
  const [open, setOpen] = useState(false);
  const content = (
    <>
      <hr />
      <dialog open>{children}</dialog>
    </>
  );
  return (
    <>
      <input type="button" id="open" ref={useLife()} onClick={() => setOpen(true)} />
      {open && createPortal(content, document.body)}
    </>
  );
}
