import { useLayoutEffect, useRef } from "preact/hooks";

/** A ref whose element counts the islands that are mounted on it, where no copy of the HTML can take the count along. */
export function useLife() {
  const ref = useRef(null);
  useLayoutEffect(() => {
    const element = ref.current;
    element.alive = (element.alive ?? 0) + 1;
    element.mounts = (element.mounts ?? 0) + 1;
    window.living = (window.living ?? 0) + 1;
    return () => {
      element.alive--;
      window.living--;
    };
  }, []);
  return ref;
}
