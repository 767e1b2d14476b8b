interface Instance {
  readonly id: string;
  readonly name: string;
  readonly els: readonly Element[];
}

export type Callback = (data: unknown, instance: Instance) => unknown;

export type Start = readonly [scriptId: string, data: unknown, instance: Instance];

const callbacks = new Map<string, Callback[]>();
let waiting: Start[] = [];

export function isInPage(element: Element): boolean {
  return element.isConnected;
}

/** Calls back for these instances. One whose script has no callback yet waits for it. */
export function start(instances: readonly Start[] = []): void {
  waiting = [...waiting, ...instances].filter(([scriptId, data, instance]) => {
    const own = callbacks.get(scriptId) ?? [];
    if (instance.els[0] && !instance.els.some(isInPage)) return false;
    for (const callback of own) {
      try {
        callback(structuredClone(data), instance);
      } catch (error) {
        reportError(error);
      }
    }
    return !own[0];
  });
}

/** Runs a component's script, unless it has run. */
export function define(scriptId: string, script: (register: (callback: Callback) => void) => void): void {
  if (callbacks.has(scriptId)) return;
  const own: Callback[] = [];
  callbacks.set(scriptId, own);
  script((callback) => {
    own.push(callback);
    queueMicrotask(start);
  });
}
