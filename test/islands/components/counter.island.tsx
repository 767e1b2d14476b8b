import { useState } from "preact/hooks";
import { useLife } from "./_life.js";

export default function Counter({ start = 0, id = undefined }) {
  const [count, setCount] = useState(start);
  return (
    <button type="button" id={id} ref={useLife()} class={`at-${count}`} onClick={() => setCount(count + 1)}>
      {count}
    </button>
  );
}
