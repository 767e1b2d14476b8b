import { SafeString, type TemplateError } from "../../tree/index.js";
import type { ComponentTag } from "../components/index.js";
import type { TagToken } from "../library/index.js";
import type { Argument, Spread, Value } from "../syntax/index.js";
import type { CheckedSource } from "./project.js";

/** A tag, with what it asked the parser for. */
export interface OutlinedTag {
  readonly token: TagToken;
  /** The tags in its bodies. */
  readonly children: OutlinedTag[];
  /** The first of its Django-style values. */
  value?: Value;
  arguments?: readonly Argument[];
  flags?: ReadonlySet<string>;
  component?: ComponentTag["component"];
  /** Text other than spaces stands directly in its body. */
  hasText?: boolean;
  hasVariable?: boolean;
  /** The offset of the first error in its body, past which its children may not really be its own. */
  damagedAt?: number;
}

/** What the checker keeps of a template. */
export interface Outline extends CheckedSource {
  readonly tags: readonly OutlinedTag[];
  /** Every tag that parsed, at any depth, also those within arguments. */
  readonly all: readonly OutlinedTag[];
  readonly partials: ReadonlySet<string>;
  readonly errors: readonly TemplateError[];
  /** A tag failed to parse, so the outline may lack a slot or a block. */
  readonly isDamaged: boolean;
}

/** The text that a value always has, or `undefined` if only a render can tell. */
export function fixedText(value: Value | Spread | undefined): string | undefined {
  if (value?.kind !== "literal") return undefined;
  return value.value instanceof SafeString || typeof value.value === "string" ? String(value.value) : undefined;
}

export function isFill({ name }: TagToken): boolean {
  return name === "fill" || name === "<c-slot" || name === "cotton:slot";
}

/** The argument that names a `slot` or a `fill`. */
export function nameArgument(tag: Pick<OutlinedTag, "arguments">): Argument | undefined {
  return tag.arguments?.find(({ key }) => key === "name") ?? tag.arguments?.find(({ key }) => key === undefined);
}

/** Where `word` stands in a tag, at `from` or later, so that the caret points at it. */
export function offsetOf({ token }: Pick<OutlinedTag, "token">, word: string, from = token.name.length): number {
  return token.offset + Math.max(0, token.contents.indexOf(word, from));
}
