// An island: the server renders it, and then it runs in the browser. It gets its texts as props, already translated.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";

interface Props {
  minutes: number;
  labels: { start: string; pause: string; reset: string };
}

export default function Timer({ minutes, labels }: Props): VNode {
  const [seconds, setSeconds] = useState(minutes * 60);
  const [endsAt, setEndsAt] = useState<number>();

  useEffect(() => {
    if (endsAt === undefined) return;
    // It reads the clock, as a tab in the background gets few ticks.
    const ticker = setInterval(() => {
      const left = Math.max(0, Math.ceil((endsAt - Date.now()) / 1000));
      setSeconds(left);
      if (left === 0) setEndsAt(undefined);
    }, 200);
    return () => clearInterval(ticker);
  }, [endsAt]);

  const toggle = (): void => setEndsAt(endsAt ? undefined : Date.now() + (seconds || minutes * 60) * 1000);
  const reset = (): void => {
    setEndsAt(undefined);
    setSeconds(minutes * 60);
  };

  return (
    <div class="flex flex-wrap items-center gap-2">
      <span role="timer" class={`mr-auto text-2xl font-semibold tabular-nums ${seconds === 0 ? "text-danger" : ""}`}>
        {Math.floor(seconds / 60)}:{String(seconds % 60).padStart(2, "0")}
      </span>
      <button type="button" class="button quiet" onClick={reset}>
        {labels.reset}
      </button>
      <button type="button" class="button" onClick={toggle}>
        {endsAt ? labels.pause : labels.start}
      </button>
    </div>
  );
}
