/** After its first letter it has only digits, which filters such as `upper` and `slugify` leave alone. */
function randomPrefix(): string {
  return `c${String(Math.floor(Math.random() * 1e12)).padStart(12, "0")}`;
}

/**
 * A page, or a part of it that is being recorded for later renders. All ids made in a boundary share
 * its prefix, so a replay renews them with one replacement.
 */
export class RecordingBoundary {
  /** Set once the boundary has read something of this one render, such as the request. */
  isPrivate = false;
  /** Set once it has used what one visitor sent. It is then not stored, whatever its key is. */
  isPersonal = false;
  hasGivenId = false;
  onResume: (() => void) | undefined = undefined;
  onRead: ((path: string) => void) | undefined = undefined;
  /** How many recorded boundaries this one is, or is inside. */
  readonly depth: number;
  /** The templates and components that a recorded boundary has shown, as source-names.ts names them. */
  sources: Set<string> | undefined = undefined;
  readonly isRecorded: boolean;
  /** Where Preact's `useId` counts. A recorded boundary has its own, since a replay must renew those ids too. */
  preactIdRoot: object | undefined = undefined;
  /** The outermost boundary. */
  readonly page: RecordingBoundary;
  /** On that one: the large values that held nothing personal, each with its length then. */
  impersonal: WeakMap<object, number> | undefined = undefined;
  readonly #outer: RecordingBoundary | undefined;
  #prefix: string | undefined;
  #count = 0;
  /** In place of a random one, for tests. */
  readonly #fixedPrefix: string | undefined;

  constructor(
    outer?: RecordingBoundary,
    fixedPrefix?: string,
    /** For `useId`, in place of one that starts with the boundary's prefix. */
    readonly preactIdPrefix?: string,
  ) {
    this.#fixedPrefix = fixedPrefix;
    this.#outer = outer;
    this.page = outer?.page ?? this;
    this.isRecorded = outer !== undefined;
    this.depth = outer === undefined ? 0 : outer.depth + 1;
  }

  /** `undefined` while the boundary has made no id. */
  get idPrefix(): string | undefined {
    return this.#prefix;
  }

  noteSource(source: string): void {
    for (let boundary: RecordingBoundary = this; boundary.#outer !== undefined; boundary = boundary.#outer) {
      boundary.sources ??= new Set();
      boundary.sources.add(source);
    }
  }

  nextId(): string {
    this.hasGivenId = true;
    return this.#ownPrefix() + (this.#count++).toString(36);
  }

  nextPrefix(): string {
    return `${this.#ownPrefix()}${this.#count++}_`;
  }

  /** Tells the recorded boundaries here that a part of them goes on after a wait. */
  noteResume(): void {
    for (let boundary: RecordingBoundary = this; boundary.#outer !== undefined; boundary = boundary.#outer)
      boundary.onResume?.();
  }

  /** Tells the recorded boundaries here that a value of the request was read, such as `locals.user`. */
  noteRead(path: string): void {
    for (let boundary: RecordingBoundary = this; boundary.#outer !== undefined; boundary = boundary.#outer)
      boundary.onRead?.(path);
  }

  #ownPrefix(): string {
    this.#prefix ??= this.#outer?.nextPrefix() ?? this.#fixedPrefix ?? randomPrefix();
    return this.#prefix;
  }

  markPersonal(): void {
    for (let boundary: RecordingBoundary = this; boundary.#outer !== undefined; boundary = boundary.#outer)
      boundary.isPersonal = true;
  }

  /** Marks this boundary and those around it, up to `inside` if that is given. */
  markPrivate(inside?: RecordingBoundary): void {
    for (
      let boundary: RecordingBoundary | undefined = this;
      boundary !== undefined && boundary !== inside;
      boundary = boundary.#outer
    ) {
      boundary.isPrivate = true;
    }
  }
}
