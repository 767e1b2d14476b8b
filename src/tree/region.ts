const ID_ALPHABET = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";

function randomPrefix(): string {
  let prefix = "c";
  while (prefix.length < 8) prefix += ID_ALPHABET[Math.floor(Math.random() * ID_ALPHABET.length)];
  return prefix;
}

/**
 * A page, or a part of it that is being recorded for later renders. All ids made in a region share
 * its prefix, so a replay renews them with one replacement.
 */
export class Region {
  /** Set once the region has read something of this one render, such as the request. */
  isPrivate = false;
  readonly #outer: Region | undefined;
  #prefix: string | undefined;
  #count = 0;

  constructor(outer?: Region) {
    this.#outer = outer;
  }

  get isRecorded(): boolean {
    return this.#outer !== undefined;
  }

  /** `undefined` while the region has made no id. */
  get idPrefix(): string | undefined {
    return this.#prefix;
  }

  nextId(): string {
    this.#prefix ??= this.#outer?.nextPrefix() ?? randomPrefix();
    return this.#prefix + (this.#count++).toString(36);
  }

  nextPrefix(): string {
    return `${this.nextId()}_`;
  }

  /** Marks this region and those around it, up to `inside` if that is given. */
  markPrivate(inside?: Region): void {
    for (let region: Region | undefined = this; region !== undefined && region !== inside; region = region.#outer) {
      region.isPrivate = true;
    }
  }
}
