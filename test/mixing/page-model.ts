import fc from "fast-check";

export type Language = "tsx" | "template";
type SlotName = "default" | "side";

/** Options that send a component through more steps, and must not change its HTML. */
export const FEATURES = [
  "before",
  "onRender",
  "generator",
  "after",
  "schemas",
  "cache",
  "ownKey",
  "jsData",
  "cssData",
  "scoped",
] as const;
export type Feature = (typeof FEATURES)[number];

/** Cotton files that each show their content in another way. */
export const COTTON_FILES = ["printed", "inspected", "handed_on", "with_vars"] as const;

/** A page, described in neither language. */
export type Part =
  | { kind: "text"; text: string }
  | {
      kind: "component";
      language: Language;
      delay: number;
      /** A template calls it as `<c-name>`, unless a fill needs something of its slot. */
      asElement: boolean;
      features: Feature[];
      body: Part[];
      fills: Partial<Record<SlotName, Part[]>>;
    }
  | { kind: "slot"; name: SlotName; data: number; fallback: Part[] }
  | { kind: "slotData" | "slotFallback" }
  | { kind: "provide" | "context"; value: number; children: Part[] }
  | { kind: "inject"; language: Language }
  | { kind: "cotton"; file: (typeof COTTON_FILES)[number]; children: Part[] }
  | { kind: "useContext" | "element" | "target" }
  | { kind: "head"; value: number }
  /** The visitor's form, which the page reaches by a way that no cache key has. */
  | { kind: "field"; shown: "control" | "value" | "lateValue" }
  | { kind: "portal" | "island"; children: Part[] }
  | { kind: "otherLanguage" | "asText" | "plain" | "twice" | "deferred" | "guarded" | "iterated"; children: Part[] };

interface Where {
  readonly depth: number;
  readonly inComponent: boolean;
  readonly inFill: boolean;
}

const language = fc.constantFrom<Language>("tsx", "template");
const digit = fc.nat(9);

function partsAt(where: Where): fc.Arbitrary<Part[]> {
  const inside = (changes: Partial<Where> = {}) =>
    fc.constant(0).chain(() => partsAt({ ...where, ...changes, depth: where.depth - 1 }));
  const kind = (...names: string[]) => fc.constantFrom(...names);
  const choices: fc.Arbitrary<unknown>[] = [
    fc.record({ kind: kind("text"), text: fc.constantFrom("a", "b", "c") }),
    fc.oneof(fc.record({ kind: kind("inject"), language }), fc.record({ kind: kind("useContext", "element") })),
    fc.record({ kind: kind("head"), value: digit }),
    fc.record({ kind: kind("field"), shown: kind("control", "value", "lateValue") }),
  ];
  if (where.inFill) choices.push(fc.record({ kind: kind("slotData", "slotFallback") }));
  if (where.inComponent) {
    const fallback = where.depth > 0 ? inside() : fc.constant([]);
    const slot = fc.record({ kind: kind("slot"), name: kind("default", "side"), data: digit, fallback });
    choices.push(slot, slot);
  }
  if (where.depth > 0) {
    const fill = inside({ inFill: true });
    const component = fc.record({
      kind: kind("component"),
      language,
      delay: fc.nat(3),
      asElement: fc.boolean(),
      features: fc.subarray([...FEATURES], { maxLength: 3 }),
      body: inside({ inComponent: true, inFill: false }),
      fills: fc.record({ default: fill, side: fill }, { requiredKeys: [] }),
    });
    choices.push(
      component,
      component,
      fc.record({ kind: kind("provide", "context"), value: digit, children: inside() }),
      fc.record({ kind: kind("asText", "plain", "twice"), children: inside() }),
      fc.record({ kind: kind("portal"), children: inside() }),
      fc.record({ kind: kind("island"), children: inside() }),
      fc.record({ kind: kind("deferred", "guarded", "iterated"), children: inside() }),
      fc.record({ kind: kind("cotton"), file: fc.constantFrom(...COTTON_FILES), children: inside() }),
      fc.record({ kind: kind("otherLanguage"), children: inside({ inFill: false }) }),
    );
  }
  return fc.array(fc.oneof(...choices), { minLength: 1, maxLength: 3 }) as fc.Arbitrary<Part[]>;
}

/** The portals' target is before, among or after the page's parts, or missing. */
export const pages = fc
  .tuple(partsAt({ depth: 4, inComponent: false, inFill: false }), fc.nat(4))
  .map(([parts, at]): Part[] => (at === 4 ? parts : parts.toSpliced(at, 0, { kind: "target" })));

type Values = { provide: number | "-"; context: number | "-" };
type Shown = (values: Values) => string;

/** What code can refer to where it is written. Provided values depend on where it is shown instead. */
interface Written {
  fills?: Record<string, (data: number, fallback: Shown) => Shown>;
  data?: number;
  fallback?: Shown;
  /** What the code's elements carry. */
  mark?: string;
}

/** The HTML that a page must give, its components in the order of their first use, and each use. Uses nothing of djsx. */
export function expectedOf(page: Part[], visitor: string): { html: string; used: Part[]; uses: Part[] } {
  const uses: Part[] = [];
  const portals: string[] = [];
  const hasTarget = page.some(({ kind }) => kind === "target");
  let title = "";
  const all = (parts: Part[], written: Written): Shown => {
    return (values) => parts.map((part) => one(part, written, values)).join("");
  };
  function one(part: Part, written: Written, values: Values): string {
    switch (part.kind) {
      case "text":
        return part.text;
      case "element":
        return `<hr${written.mark ?? ""}/>`;
      case "component": {
        uses.push(part);
        const fills = Object.entries(part.fills).map(([name, parts]) => [
          name,
          (data: number, fallback: Shown) => all(parts, { ...written, data, fallback }),
        ]);
        const mark = part.features.includes("scoped") ? " scoped" : "";
        return `<div${mark}>${all(part.body, { fills: Object.fromEntries(fills), mark })(values)}</div>`;
      }
      case "slot": {
        const fallback = all(part.fallback, written);
        return (written.fills?.[part.name]?.(part.data, fallback) ?? fallback)(values);
      }
      case "head":
        title = `<title>${part.value}</title>`;
        return "";
      case "field":
        return part.shown === "control"
          ? `<input type="text" name="who" value="${visitor}" required id="id_who">`
          : visitor;
      case "target":
        return "@";
      case "portal": {
        const turn = portals.push("") - 1;
        portals[turn] = all(part.children, written)(values);
        return hasTarget ? "" : portals[turn];
      }
      case "slotData":
        return `d${written.data}`;
      case "slotFallback":
        return written.fallback?.(values) ?? "";
      case "provide":
      case "context":
        return all(part.children, written)({ ...values, [part.kind]: part.value });
      case "inject":
        return `i${values.provide}`;
      case "useContext":
        return `u${values.context}`;
      case "plain":
        return `<b>${all(part.children, written)(values)}</b>`;
      case "twice":
        return all([...part.children, ...part.children], written)(values);
      default:
        return all(part.children, written)(values);
    }
  }
  const body = all(page, {})({ provide: "-", context: "-" });
  return { html: title + body.replace("@", portals.join("")), used: [...new Set(uses)], uses };
}
