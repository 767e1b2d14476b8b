import { useEffect } from "preact/hooks";
import { useLife } from "./_life.js";

export const when = "visible";

/** As libraries do, it wraps its element. */
export default function Popup({ id }) {
  useEffect(() => {
    const [element, wrapper] = [document.getElementById(id), document.createElement("div")];
    element.before(wrapper);
    wrapper.append(element);
  }, [id]);
  return (
    <div id={id} popover="manual" ref={useLife()}>
      Popup
    </div>
  );
}
