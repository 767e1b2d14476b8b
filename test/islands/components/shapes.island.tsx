import { createPortal, lazy, Suspense } from "preact/compat";
import { useState } from "preact/hooks";

const Lazy = lazy(async () => ({ default: ({ children }) => <u>{children}</u> }));
const Later = lazy(async () => ({ default: () => <s>later</s> }));

/** Takes its next shape when the page calls `window.next`. */
export default function Shapes({ children }) {
  const [step, setStep] = useState(0);
  globalThis.next = () => setStep(step + 1);
  const keyed = (keys) => [...keys].map((key) => <i key={key}>{key === "c" ? children : key}</i>);
  return [
    <Suspense key="s" fallback="…">
      <Lazy>{children}</Lazy>
    </Suspense>,
    <Suspense key="s" fallback={<q>…</q>}>
      <Lazy>{children}</Lazy>
      <Later />
    </Suspense>,
    null,
    ["text", children],
    keyed("abc"),
    keyed("cb"),
    typeof document === "object" && createPortal(<dialog open>{children}</dialog>, document.body),
    children,
  ][step];
}
