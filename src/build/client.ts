// Types for a component's script. `import "djsx/client"` brings them into a `*.client.ts`.

/** One use of a component, in the browser. */
export interface ClientInstance {
  readonly id: string;
  readonly name: string;
  /** Its root elements. */
  readonly els: readonly HTMLElement[];
  /** Aborts when the instance leaves the page, or a morph starts it again. */
  readonly signal: AbortSignal;
}

declare global {
  /** Has `callback` called for each instance, with what its `getJsData` gave. */
  function $onComponent<Data = Record<string, unknown>>(
    callback: (data: Data, instance: ClientInstance) => unknown,
  ): void;
}
