import type { ComponentChildren } from "preact";
import { errors, explain, inject, runWriter, usePlace } from "../tree/index.js";

/** The props of `<Provide>`. */
export interface ProvideProps {
  readonly name: string;
  readonly value: unknown;
  readonly children?: ComponentChildren;
}

/** Offers a value to every component inside, in either language. */
export function Provide(this: unknown, { name, value, children }: ProvideProps, context?: unknown): ComponentChildren {
  return runWriter(
    (scope, frame, out) => {
      if (typeof name !== "string" || name === "")
        throw errors.invalidValue('<Provide> needs a name, as in <Provide name="theme" value={…}>.');
      out.node(children, scope, frame.provide(name, value));
    },
    context,
    "<Provide>",
    this,
  );
}

/** A Preact hook for the nearest value provided under `key`. Throws if there is none and no fallback is given. */
export function useInject<T = unknown>(key: string, fallback?: T): T;
export function useInject(key: string, ...fallback: unknown[]): unknown {
  const { frame } = usePlace("useInject");
  try {
    return inject(frame.provided, key, fallback);
  } catch (thrown) {
    throw explain(thrown, frame);
  }
}
