const ID_ALPHABET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

function randomPrefix(): string {
  let prefix = "c";
  while (prefix.length < 8) prefix += ID_ALPHABET[Math.floor(Math.random() * ID_ALPHABET.length)];
  return prefix;
}

/**
 * A page, or a part of it that is being recorded for later renders. All ids made in a boundary share
 * its prefix, so a replay renews them with one replacement.
 */
export class RecordingBoundary {
  /** Set once the boundary has read something of this one render, such as the request. */
  isPrivate = false;
  /** How many recorded boundaries this one is, or is inside. */
  readonly depth: number;
  /** The templates and components that a recorded boundary has shown, as source-names.ts names them. */
  readonly sources: Set<string> | undefined;
  readonly isRecorded: boolean;
  /** Where Preact's `useId` counts. A recorded boundary has its own, since a replay must renew those ids too. */
  preactIdRoot: object | undefined = undefined;
  readonly #outer: RecordingBoundary | undefined;
  #prefix: string | undefined;
  #count = 0;

  constructor(
    outer?: RecordingBoundary,
    /** In place of a random one, for tests. */
    private readonly fixedPrefix?: string,
    /** For `useId`, in place of one that starts with the boundary's prefix. */
    readonly preactIdPrefix?: string,
  ) {
    this.#outer = outer;
    this.isRecorded = outer !== undefined;
    this.sources = outer && new Set();
    this.depth = outer === undefined ? 0 : outer.depth + 1;
  }

  /** `undefined` while the boundary has made no id. */
  get idPrefix(): string | undefined {
    return this.#prefix;
  }

  noteSource(source: string): void {
    for (let boundary: RecordingBoundary = this; boundary.#outer !== undefined; boundary = boundary.#outer)
      boundary.sources?.add(source);
  }

  nextId(): string {
    this.#prefix ??= this.#outer?.nextPrefix() ?? this.fixedPrefix ?? randomPrefix();
    return this.#prefix + (this.#count++).toString(36);
  }

  nextPrefix(): string {
    return `${this.nextId()}_`;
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
