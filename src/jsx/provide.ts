import type { ComponentChildren } from "preact";
import { errors, explain, inject, useFrame, writeNode, writerComponent } from "../tree/index.js";

/** The props of `<Provide>`. */
export interface ProvideProps {
  readonly name: string;
  readonly value: unknown;
  readonly children?: ComponentChildren;
}

/**
 * Offers a value to every component inside, in either language.
 *
 * @example
 * const Button = defineComponent({ render: (_props, self) => <button class={self.inject<string>("theme")} /> });
 * <Provide name="theme" value="dark"><Button /></Provide>;
 */
export const Provide: (props: ProvideProps, context?: unknown) => ComponentChildren = writerComponent<ProvideProps>(
  "Provide",
  "<Provide>",
  ({ props: { name, value, children } }, scope, frame, out) => {
    if (typeof name !== "string" || name === "")
      throw errors.invalidValue('<Provide> needs a name, as in <Provide name="theme" value={…}>.');
    writeNode(children, scope, frame.provide(name, value), out);
  },
);

/**
 * A Preact hook for the nearest value provided under `key`. Throws if there is none and no fallback is given.
 *
 * @example
 * const Button = () => <button class={useInject("theme", "light")} />;
 */
export function useInject<T = unknown>(key: string, fallback?: T): T;
export function useInject(key: string, ...fallback: unknown[]): unknown {
  const frame = useFrame("useInject");
  try {
    return inject(frame.provided, key, fallback);
  } catch (thrown) {
    throw explain(thrown, frame);
  }
}
