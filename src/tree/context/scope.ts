export type Variables = Readonly<Record<string, unknown>>;

/** Told the name of each variable that is looked up past its layer; `undefined` stands for all of them. */
export type ScopeObserver = (name: string | undefined) => void;

/** `global` holds what context processors give, `loop` a `forloop`, and `component` a component's data. */
export type LayerKind = "plain" | "global" | "loop" | "component";

const NONE: Variables = Object.freeze({});
const WRITABLE = 1;
const MAY_CHANGE = 2;
const IN_LOOP = 4;
const OBSERVED = 8;

/** What an observer is told where it matters which variables are those of loops. No variable has this name. */
export const LOOP_NAMES = "{loops}";

/** An object with getters stays as it is, as they may need it as `this`. */
function copyOf(variables: Variables): Variables {
  const fields = Object.getOwnPropertyDescriptors(variables);
  const isData = Object.values(fields).every((field) => field.get === undefined && field.enumerable);
  return isData && Object.keys(fields).length > 0 ? { ...variables } : variables;
}

function layerOver(
  parent: Scope | undefined,
  variables: Variables,
  kind: LayerKind,
  isWritable: boolean,
  observer: ScopeObserver | undefined,
): Scope {
  const own = (isWritable ? WRITABLE | MAY_CHANGE : 0) | (kind === "loop" ? IN_LOOP : 0) | (observer ? OBSERVED : 0);
  const next = observer === undefined && parent !== undefined ? parent.variables : NONE;
  return new Scope(parent, variables, next, kind, ((parent?.flags ?? 0) & ~WRITABLE) | own, observer);
}

/**
 * The template variables at one point, as a chain of layers. Only a `writable` layer ever changes,
 * and `snapshot` copies those, so that content rendered later sees what held when it was written.
 */
export class Scope {
  // No `#` members, for speed: see `Instance`.
  static readonly empty = new Scope(undefined, NONE, NONE, "global", 0, undefined);

  readonly parent: Scope | undefined;
  /** This layer's own. Compiled templates look here first. */
  readonly variables: Variables;
  /** The next layer's variables, where a fill finds its caller's data. Compiled templates look here second. */
  readonly nextVariables: Variables;
  readonly kind: LayerKind;
  /** The flags above, in one field, as a layer is made for each component. */
  readonly flags: number;
  readonly observer: ScopeObserver | undefined;

  constructor(
    parent: Scope | undefined,
    variables: Variables,
    nextVariables: Variables,
    kind: LayerKind,
    flags: number,
    observer: ScopeObserver | undefined,
  ) {
    this.parent = parent;
    this.variables = variables;
    this.nextVariables = nextVariables;
    this.kind = kind;
    this.flags = flags;
    this.observer = observer;
  }

  get isWritable(): boolean {
    return (this.flags & WRITABLE) !== 0;
  }

  /** Whether a tag could still set a variable in it. */
  get mayChange(): boolean {
    return (this.flags & MAY_CHANGE) !== 0;
  }

  get isInLoop(): boolean {
    return (this.flags & IN_LOOP) !== 0;
  }

  push(variables: Variables, kind: LayerKind = "plain"): Scope {
    return new Scope(
      this,
      variables,
      this.variables,
      kind,
      (this.flags & ~WRITABLE) | (kind === "loop" ? IN_LOOP : 0),
      undefined,
    );
  }

  /** Inside a component that has no variables, as one in TSX. */
  inComponent(): Scope {
    return this.variables === NONE && this.kind === "component" ? this : this.push(NONE, "component");
  }

  /** Adds a layer that `set` writes to. It takes over `variables`. */
  writable(variables: Variables = {}, kind: LayerKind = "plain"): Scope {
    return layerOver(this, Object.setPrototypeOf(variables, null), kind, true, undefined);
  }

  observed(observer: ScopeObserver): Scope {
    return layerOver(this, NONE, "plain", false, observer);
  }

  get(name: string): unknown {
    for (let layer: Scope | undefined = this; layer !== undefined; layer = layer.parent) {
      const value = layer.variables[name];
      if (value !== undefined && Object.hasOwn(layer.variables, name)) return value;
      layer.observer?.(name);
    }
    return undefined;
  }

  /** The rest of a `get`, for a name that is not in `variables`, `nextVariables` or `Object.prototype`. */
  findBelow(name: string): unknown {
    // No layer is read twice, as a read may call a method of the context.
    const start = this.observer === undefined ? (this.parent ?? this) : this;
    for (let layer: Scope = start; layer.parent !== undefined; layer = layer.parent) {
      layer.observer?.(name);
      const value = layer.parent.variables[name];
      if (value !== undefined) return value;
    }
    return undefined;
  }

  /** Writes to the nearest writable layer. The compiler makes one wherever a tag sets variables. */
  set(name: string, value: unknown): void {
    let layer: Scope = this;
    while (!layer.isWritable) layer = layer.parent as Scope;
    (layer.variables as Record<string, unknown>)[name] = value;
  }

  /** Like `set`, but as near as it can get to the layer that already has the name. */
  update(name: string, value: unknown): void {
    let target: Scope = this;
    for (let layer: Scope | undefined = this; layer !== undefined; layer = layer.parent) {
      if (layer.isWritable) target = layer;
      if (Object.hasOwn(layer.variables, name)) {
        target.set(name, value);
        return;
      }
    }
    this.set(name, value);
  }

  snapshot(): Scope {
    return (this.flags & MAY_CHANGE) === 0 ? this : this.copy();
  }

  copy(): Scope {
    return this.copyOnto(this.parent?.snapshot());
  }

  /** The variables of this layer and of each below it. */
  layers(): Variables[] {
    const layers: Variables[] = [];
    for (let layer: Scope | undefined = this; layer !== undefined; layer = layer.parent) layers.push(layer.variables);
    return layers;
  }

  /** For a cached part that starts late, and must not see what the app does to its context object meanwhile. */
  pinned(): Scope {
    const { parent, variables, kind, isWritable, observer } = this;
    return parent === undefined
      ? this
      : layerOver(parent.pinned(), isWritable ? variables : copyOf(variables), kind, isWritable, observer);
  }

  /** The names that the loops here bind. */
  loopNames(): string[] {
    const names: string[] = [];
    for (let layer: Scope | undefined = this; layer?.isInLoop; layer = layer.parent)
      if (layer.kind === "loop") names.push(...Object.keys(layer.variables));
    return names;
  }

  /** What an isolated component still sees: the globals and, as in django-components, the innermost loop. */
  isolated(keepsLoop = true): Scope {
    if (this.kind === "global" || this.parent === undefined) return this;
    if (keepsLoop && this.kind === "loop") return this.copyOnto(this.parent.isolated(false));
    const below = this.parent.isolated(keepsLoop);
    return this.observer === undefined ? below : this.copyOnto(below);
  }

  /** Adds variables next to the innermost component's own data: over it, or hidden by it. */
  besideComponent(variables: Variables, isOver: boolean): Scope {
    const kind = "forloop" in variables ? "loop" : "plain";
    if (this.parent === undefined || this.kind === "global") return this.push(variables, kind);
    if (this.kind !== "component") return this.copyOnto(this.parent.besideComponent(variables, isOver));
    return isOver ? this.push(variables, kind) : this.copyOnto(this.parent.push(variables, kind));
  }

  /** Whether the innermost component's own data hides a variable of a loop in `outer`. */
  hidesLoopOf(outer: Scope): boolean {
    outer.noteReadOfLoops();
    if (!outer.isInLoop) return false;
    let own: Scope | undefined = this;
    while (own !== undefined && own.kind !== "component") own = own.parent;
    for (const name in own?.variables) {
      for (let layer: Scope | undefined = outer; layer?.isInLoop; layer = layer.parent) {
        if (layer.kind === "loop" && name in layer.variables) return true;
      }
    }
    return false;
  }

  /** What a fill takes along to its slot: the variables of the loops around it, and those bound above `base`. */
  carried(base: Scope): Variables | undefined {
    this.noteReadOfLoops();
    if (this === base && !this.isInLoop) return undefined;
    const variables: Record<string, unknown> = Object.create(null);
    let isAbove = true;
    for (let layer: Scope | undefined = this; layer !== undefined; layer = layer.parent) {
      isAbove &&= layer !== base;
      if (!isAbove && !layer.isInLoop) break;
      if (!isAbove && layer.kind !== "loop") continue;
      for (const name in layer.variables) variables[name] ??= this.get(name);
    }
    return variables;
  }

  /** All variables in one object. */
  flatten(): Record<string, unknown> {
    const entries: [string, unknown][] = [];
    for (let layer: Scope | undefined = this; layer !== undefined; layer = layer.parent) {
      layer.observer?.(undefined);
      for (const entry of Object.entries(layer.variables).reverse()) if (entry[1] !== undefined) entries.push(entry);
    }
    return Object.fromEntries(entries.reverse());
  }

  noteReadOfLoops(): void {
    for (let layer: Scope = this; (layer.flags & OBSERVED) !== 0; layer = layer.parent as Scope)
      layer.observer?.(LOOP_NAMES);
  }

  copyOnto(parent: Scope | undefined): Scope {
    return layerOver(parent, this.isWritable ? { ...this.variables } : this.variables, this.kind, false, this.observer);
  }
}
