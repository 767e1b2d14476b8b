import type { Assets, VariableAssets } from "../assets.js";
import { STYLES_CODE } from "../loader-code.js";
import type { Needs } from "../needs.js";
import type { Place } from "../open-elements.js";
import { variablesTag } from "../strategies.js";
import { escapeJson, type Tag, writeTag } from "../tag.js";

/** Selectors that could tell that a `<style>` stands among the elements. */
const COUNTS_SIBLINGS = /:(?:first|last|nth|only|empty|has)|[+~](?!=)/;

function keyOf({ attributes, key }: Tag): string {
  return typeof attributes.href === "string" ? attributes.href : key;
}

/** A browser moves a `<span>` out of a table, where it would keep a `<style>` among the rows. */
const WRAPPERS: Readonly<Record<Place, (html: string) => string>> = {
  flow: (html) => html,
  table: (html) => `<span hidden data-djsx-css>${html}</span>`,
  svg: (html) => `<foreignObject data-djsx-css>${html}</foreignObject>`,
};

/** The CSS of a streamed page: what is sent, what is due, and how to put it all where a whole page has it. */
export class StreamedStyles {
  readonly #nonce: string;
  readonly #sent = new Map<string, Tag>();
  readonly #late = new Set<string>();
  readonly #labels = new Set<string>();
  readonly #variableKeys = new Set<string>();
  #components = new Set<Assets>();
  #dueVariables: VariableAssets[] = [];
  #hasNewComponents = true;
  #hasWrappers = false;

  /** `nonce` is a ready-made attribute, or empty. */
  constructor(nonce: string) {
    this.#nonce = nonce;
  }

  note(assets: Assets): void {
    if (assets.kind === "component") this.#hasNewComponents ||= !this.#components.has(assets);
    else if (assets.kind === "variables" && this.#labels.size < this.#labels.add(assets.label).size)
      this.#dueVariables.push(assets);
  }

  get mayBeDue(): boolean {
    return this.#hasNewComponents || this.#dueVariables.length > 0;
  }

  /** The tags that are due. With a `place`, they go into the body. */
  take(needs: () => Needs, place?: Place): string {
    const { styles = [], components } = this.#hasNewComponents ? needs() : {};
    // One that was noted in content that is gone may yet come again.
    if (components !== undefined) this.#components = new Set(components);
    const tags = styles.filter((tag) => !this.#sent.has(keyOf(tag)));
    if (this.#dueVariables.length > 0) {
      tags.push(variablesTag(this.#dueVariables));
      this.#variableKeys.add(keyOf(tags.at(-1) as Tag));
    }
    this.#hasNewComponents = false;
    this.#dueVariables = [];
    for (const tag of tags) {
      this.#sent.set(keyOf(tag), tag);
      if (place !== undefined) this.#late.add(keyOf(tag));
    }
    const html = tags.map((tag) => writeTag(tag, this.#nonce)).join("");
    this.#hasWrappers ||= html !== "" && (place ?? "flow") !== "flow";
    return html === "" ? "" : WRAPPERS[place ?? "flow"](html);
  }

  /** A script that moves late CSS to its turn in the head, and removes that of content that is gone. None if that could change nothing. */
  tidy({ styles, scripts }: Needs, page: { readonly hasCode: boolean }, hasMoved: boolean): string {
    const wanted = [...styles.map(keyOf), ...this.#variableKeys];
    const sent = [...this.#sent.keys()];
    const unwanted = sent.filter((key) => !this.#variableKeys.has(key) && !wanted.includes(key));
    const mayTell = ({ content }: Tag): boolean => content === undefined || COUNTS_SIBLINGS.test(content);
    const mayMatter = (): boolean =>
      hasMoved || this.#hasWrappers || page.hasCode || scripts.length > 0 || [...this.#sent.values()].some(mayTell);
    if (sent.join() === wanted.join() && (this.#late.size === 0 || !mayMatter())) return "";
    const plan = escapeJson(JSON.stringify([wanted.map((key) => [key, this.#late.has(key)]), unwanted]));
    return `<script${this.#nonce}>((WANTED,UNWANTED)=>{${STYLES_CODE}})(...${plan})</script>`;
  }
}
