import { useEffect, useState } from "preact/hooks";
import Counter from "./counter.island.js";

export const when = "visible";

export default function Visible({ id, hasElement = true, children }) {
  const [text, setText] = useState("asleep");
  useEffect(() => setText("awake"), []);
  if (children) return children;
  if (!hasElement) return text;
  return (
    <div style="display: contents">
      <Counter id={id} />
    </div>
  );
}
