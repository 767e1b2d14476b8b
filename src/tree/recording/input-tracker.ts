import { readRequestValue } from "../app/index.js";
import type { Instance } from "../component/index.js";
import {
  type Frame,
  findProvided,
  type Lifetime,
  LOOP_NAMES,
  type PreactContext,
  type Provided,
  type Scope,
} from "../context/index.js";
import { LINK_KEY } from "../preact-internals.js";
import { RecordingBoundary } from "./boundary.js";
import { watchForPersonal } from "./personal.js";
import type { Recording } from "./recording.js";

/** What a component and its descendants take from the page around them, beside props and fills. */
export interface TrackedInputs {
  /**
   * The names of the outer variables, provided values and locals read so far, found or not. `undefined` once
   * something was read that has no name: the request, the nonce, an outer component or a Preact context.
   */
  names(): string[] | undefined;
  /** What one of those names stands for at this use of the component. */
  valueOf(name: string): unknown;
  /** @internal The same, as a list that is made for the answer. */
  valuesOf(name: string): unknown[];
  /** The keys of the Preact contexts that have a provider here. */
  readonly contextKeys: readonly string[];
  /** Props that print differently from the plain values that JavaScript gets, such as `2.0` and safe text. */
  readonly printedProps: unknown;
  /** @internal */
  readonly frame: Frame;
  /** @internal */
  readonly lifetime: Lifetime;
  /** @internal The label of the scoped CSS that reaches a node among the component's props. */
  scopeOf(node: object): string | undefined;
  /** @internal */
  watch(watcher: InputWatcher): void;
  /** @internal For a render that starts late: it sees the context as it is now. */
  pinVariables(): void;
  /** @internal An id was read and cannot be found again, as after a hash. A replay could not renew what came of it. */
  hasLostIds(recording: Recording): boolean;
  /**
   * @internal What a component's own key does not answer for: all that is read from now on through `useRequest()` and
   * its like. With `counts`, also the context processors' variables whose value it accepts.
   */
  ofRequest(counts: ((global: unknown) => boolean) | undefined): KeyInputs;
}

/** What the cache makes the rest of a key from. */
export type KeyInputs = Pick<InputTracker, "names" | "valuesOf" | "watch" | "hasLostIds">;

interface InputWatcher {
  onFirstRead(name: string): void;
  /** Part of the render goes on after a wait. */
  onResume(): void;
}

const VARIABLE = "variable:";
const PROVIDED = "provided:";
const OF_REQUEST = "request:";

/** Moves an instance into a boundary of its own, and notes each read that leaves it. */
export class InputTracker implements TrackedInputs {
  readonly contextKeys: readonly string[];
  readonly printedProps: unknown;
  #names: Set<string> | undefined;
  readonly #boundary: RecordingBoundary;
  readonly #instance: Instance;
  #watcher: InputWatcher | undefined;
  #scope: Scope;
  readonly #provided: Provided | undefined;

  constructor(instance: Instance) {
    const { frame, outerScope } = instance;
    this.#boundary = new RecordingBoundary(frame.boundary);
    // V8 makes a function that is written straight into a field in its old heap, where it keeps the whole page alive.
    const onRead = (path: string): void => this.#noteRead(OF_REQUEST + path);
    this.#boundary.onRead = onRead;
    this.printedProps = instance.templateProps;
    this.#instance = instance;
    this.#scope = instance.scope;
    this.#provided = frame.provided;
    this.contextKeys = Object.keys(frame.context).filter((key) => key !== LINK_KEY);
    instance.outerScope = watchForPersonal(outerScope, this.#boundary).observed((name) =>
      name === undefined ? this.#boundary.markPrivate() : this.#noteRead(VARIABLE + name),
    );
    const observer = (key: string): void => this.#noteRead(PROVIDED + key);
    const provided = { key: undefined, value: undefined, outer: frame.provided, observer };
    const inside = frame.within(this.#boundary, provided);
    instance.frame = this.contextKeys.length === 0 ? inside : inside.withContext(this.#watch(frame.context));
  }

  get frame(): Frame {
    return this.#instance.frame;
  }

  get lifetime(): Lifetime {
    return this.#instance.output.lifetime;
  }

  scopeOf(node: object): string | undefined {
    const { frame } = this.#instance;
    return frame.owner?.makerOf(node, frame)?.prepared.assets?.scopeLabel;
  }

  names(): string[] | undefined {
    return this.#boundary.isPrivate ? undefined : [...(this.#names ?? [])].sort();
  }

  valueOf(name: string): unknown {
    const values = this.valuesOf(name);
    return values.length === 0 ? undefined : values;
  }

  valuesOf(name: string): unknown[] {
    if (name.startsWith(OF_REQUEST)) return [readRequestValue(name.slice(OF_REQUEST.length), this.#instance.caller)];
    if (name.startsWith(PROVIDED)) {
      const found = findProvided(this.#provided, name.slice(PROVIDED.length));
      return found ? [found.value] : [];
    }
    const variable = name.slice(VARIABLE.length);
    if (variable === LOOP_NAMES) return [this.#scope.loopNames().join(), this.#scope.isolated().loopNames().join()];
    // An isolated descendant sees past the outer variables, to a global of the same name.
    return [this.#scope.get(variable), this.#scope.isolated().get(variable), this.#scope.isolated(false).get(variable)];
  }

  watch(watcher: InputWatcher): void {
    this.#watcher = watcher;
    this.#boundary.onResume = watcher.onResume.bind(watcher);
  }

  pinVariables(): void {
    this.#scope = this.#scope.pinned();
    this.#instance.outerScope = this.#instance.outerScope.pinned();
  }

  hasLostIds({ html, assets, idPrefix }: Recording): boolean {
    if (idPrefix === undefined || !this.#boundary.hasGivenId) return false;
    return !`${html}${JSON.stringify(assets.filter(({ kind }) => kind !== "component"))}`.includes(idPrefix.slice(1));
  }

  ofRequest(counts: ((global: unknown) => boolean) | undefined): KeyInputs {
    // What the key's own function has read is in its result.
    this.#names = undefined;
    const mayBeGlobal = (name: string): boolean =>
      counts !== undefined && name.startsWith(VARIABLE) && name !== VARIABLE + LOOP_NAMES;
    const isWanted = (name: string): boolean => name.startsWith(OF_REQUEST) || mayBeGlobal(name);
    return {
      names: () => [...(this.#names ?? [])].filter(isWanted),
      valuesOf: (name) => {
        if (!mayBeGlobal(name)) return this.valuesOf(name);
        const global = this.#scope.isolated(false).get(name.slice(VARIABLE.length));
        return counts?.(global) ? [global] : [];
      },
      watch: (watcher) =>
        this.watch({
          onFirstRead: (name) => isWanted(name) && watcher.onFirstRead(name),
          onResume: () => watcher.onResume(),
        }),
      hasLostIds: () => false,
    };
  }

  #noteRead(name: string): void {
    this.#names ??= new Set();
    if (this.#names.size < this.#names.add(name).size) this.#watcher?.onFirstRead(name);
  }

  /** Preact's context, with each provider wrapped so that reading it is noticed. */
  #watch(context: PreactContext): PreactContext {
    const get = (provider: object, key: string | symbol): unknown => {
      this.#boundary.markPrivate();
      return Reflect.get(provider, key);
    };
    const watched = { ...context };
    for (const key of this.contextKeys) {
      const provider = context[key];
      if (typeof provider === "object" && provider !== null) watched[key] = new Proxy(provider, { get });
      else this.#boundary.markPrivate();
    }
    return watched;
  }
}
