import type { Environment } from "../../tree/index.js";
import {
  asNumber,
  compare,
  dictEntries,
  isDict,
  isList,
  isText,
  lengthOf,
  REPR,
  repr,
  SPACES,
  splitLines,
  Tuple,
} from "../values/index.js";
import { checkDepth } from "./operands.js";

const WIDTH = 80;
const WORD_AND_SPACE = new RegExp(`[^${SPACES}]+[${SPACES}]*|[${SPACES}]+`, "g");

/** A value as it prints on one line, with what is needed to spread it over several. */
interface Shape {
  readonly flat: string;
  readonly text?: string;
  readonly group?: { open: string; close: string; members: { label: string; shape: Shape }[] };
}

function widthOf(text: string): number {
  return lengthOf(text) ?? 0;
}

/** Python orders keys that it cannot compare by the names of their types. */
function typeName(key: unknown): string {
  if (key === null) return "NoneType";
  return isText(key) ? "str" : asNumber(key) === undefined ? "tuple" : "int";
}

function compareKeys([a]: [unknown, unknown], [b]: [unknown, unknown]): number {
  return compare(a, b) || compare(typeName(a), typeName(b));
}

function shapeOf(value: unknown, parents: readonly unknown[], environment: Environment): Shape {
  if (isText(value)) return { flat: repr(value), text: value.toString() };
  if (!(isDict(value) || isList(value)) || REPR in value || parents.includes(value)) {
    return { flat: repr(value, parents) };
  }
  const path = [...parents, value];
  checkDepth("pprint", path.length, environment);
  const members = isDict(value)
    ? dictEntries(value)
        .sort(compareKeys)
        .map(([key, item]) => ({ label: `${repr(key)}: `, shape: shapeOf(item, path, environment) }))
    : Array.from(value, (item) => ({ label: "", shape: shapeOf(item, path, environment) }));
  const tupleEnd = members.length === 1 ? ",)" : ")";
  const [open, close] = isDict(value) ? ["{", "}"] : value instanceof Tuple ? ["(", tupleEnd] : ["[", "]"];
  const flat = open + members.map(({ label, shape }) => label + shape.flat).join(", ") + close;
  return { flat, group: { open, close, members } };
}

/** Cuts text into literals that fit: after each line, and between words. `reserved` columns follow the last. */
function textLiterals(text: string, room: number, reserved: number): string[] {
  const literals: string[] = [];
  const lines = splitLines(text, true);
  for (const [lineIndex, line] of lines.entries()) {
    const words = line.match(WORD_AND_SPACE) ?? [];
    let piece = "";
    for (const [index, word] of words.entries()) {
      const isLast = lineIndex === lines.length - 1 && index === words.length - 1;
      if (piece !== "" && widthOf(repr(piece + word)) > room - (isLast ? reserved : 0)) {
        literals.push(repr(piece));
        piece = "";
      }
      piece += word;
    }
    literals.push(repr(piece));
  }
  return literals;
}

function layOut({ flat, text, group }: Shape, column: number, reserved: number): string {
  if (widthOf(flat) <= WIDTH - column - reserved) return flat;
  if (text) {
    // Only at the top does nothing else bracket the literals.
    const margin = column === 0 ? 1 : 0;
    const literals = textLiterals(text, WIDTH - column - margin, reserved + margin);
    const joined = literals.join(`\n${" ".repeat(column + margin)}`);
    return margin > 0 && literals.length > 1 ? `(${joined})` : joined;
  }
  if (group === undefined) return flat;
  const { open, close, members } = group;
  const rows = members.map(({ label, shape }, index) => {
    const after = index === members.length - 1 ? reserved + close.length : 1;
    return label + layOut(shape, column + 1 + widthOf(label), after);
  });
  return open + rows.join(`,\n${" ".repeat(column + 1)}`) + close;
}

/** Python's `repr` with sorted keys, spread over lines of 80 columns. */
export function pprint(value: unknown, _: unknown, environment: Environment): string {
  return layOut(shapeOf(value, [], environment), 0, 0);
}
