// Values that users' code still finds after an `await`.

/** As much of Node's `AsyncLocalStorage` as is used here. */
interface AsyncStorage<T> {
  run<Result>(value: T, body: () => Result): Result;
  getStore(): T | undefined;
}

let Storage: (new <T>() => AsyncStorage<T>) | undefined;

/** For the engine to call, as this folder imports nothing from Node. */
export function carryValuesWith(given: typeof Storage): void {
  Storage = given;
}

/** A value that follows the promises which `run` starts. */
export class Carried<T> {
  /** Before Node 24, a storage slows every promise of the process. So none is made until something could ask for it. */
  isNeeded = false;
  #storage: AsyncStorage<T> | undefined;

  get value(): T | undefined {
    return this.#storage?.getStore();
  }

  run<Result>(value: T, body: () => Result): Result {
    if (!this.isNeeded || Storage === undefined) return body();
    this.#storage ??= new Storage<T>();
    return this.#storage.run(value, body);
  }
}
