// django-widget-tweaks. It knows fields only through `TWEAKABLE`, so that no engine has to load djsx/forms.
import type { VNode } from "preact";
import { type Attributes, errors } from "../../tree/index.js";
import { type FilterFunction, Library, type TagFunction, unwrap } from "../library/index.js";
import { isAbsent, isTruthy, kindOf, toText } from "../values/index.js";

export const TWEAKABLE = Symbol("djsx.tweakable");

/** A change to one attribute of a control. */
export interface Tweak {
  readonly action: "set" | "append" | "remove";
  readonly name: string;
  readonly value?: string | boolean;
}

/** A field, or one choice of a field, which has only `tweak`. */
export interface Tweakable {
  /** Gives a changed copy. */
  tweak(tweak: Tweak): unknown;
  labelWith?(attributes: Attributes): VNode;
  readonly fieldType?: string;
  readonly widgetType?: string;
  readonly hasErrors?: boolean;
  readonly isRequired?: boolean;
}

/** The first single colon ends the name, in which `::` stands for `:`. */
const ATTRIBUTE = /^((?:[^:]|::)*)(?::(.*))?$/s;
const ASSIGNMENT = /^([^\s"'=]+?)(\+?)=(.+)$/s;

function tweakableIn(value: unknown): Tweakable | undefined {
  return (value as { [TWEAKABLE]?: Tweakable } | null | undefined)?.[TWEAKABLE];
}

/** `undefined` for a missing field, which prints nothing. */
function fieldIn(value: unknown): Tweakable | undefined {
  const field = tweakableIn(value);
  if (field !== undefined || isAbsent(value)) return field;
  throw errors.invalidValue(`widget_tweaks takes a field of a form from djsx/forms, not ${kindOf(value)}.`);
}

function parseAttribute(action: Tweak["action"], text: string): Tweak {
  const [, name = "", value = true] = ATTRIBUTE.exec(text) ?? [];
  return { action, name: name.replaceAll("::", ":"), value };
}

const set = (text: string): Tweak => parseAttribute("set", text);
const addClass = (value: string): Tweak => ({ action: "append", name: "class", value });

function tweakIf(value: unknown, tweak: Tweak, condition?: "hasErrors" | "isRequired"): unknown {
  const field = fieldIn(value);
  if (field === undefined) return "";
  return condition === undefined || field[condition] ? field.tweak(tweak) : value;
}

function tweaking(toTweak: (text: string) => Tweak, condition?: "hasErrors" | "isRequired"): FilterFunction {
  return (value, argument) => tweakIf(value, toTweak(toText(argument)), condition);
}

const renderField: TagFunction = ({ args: [first, ...words] }, parser) => {
  const usage = `'render_field' takes a field and then attributes, as in {% render_field form.name class+="wide" %}`;
  if (first === undefined) throw parser.error(`${usage}.`);
  const field = parser.expression(first);
  const assignments = words.map((word) => {
    const [, name, plus, value] = ASSIGNMENT.exec(word) ?? [];
    if (name === undefined || value === undefined) throw parser.error(`${usage}, not '${word}'.`);
    return {
      name: name.replaceAll("::", ":"),
      action: plus ? "append" : "set",
      value: parser.expression(value),
    } as const;
  });
  // An earlier tweak wins, so `=` overrides `+=` wherever it stands.
  assignments.sort((a, b) => Number(a.action === "append") - Number(b.action === "append"));
  return {
    render(context) {
      let [result, ...values] = context.resolveAll([field, ...assignments.map(({ value }) => value)]);
      const [errorClass, requiredClass] = [context.get("WIDGET_ERROR_CLASS"), context.get("WIDGET_REQUIRED_CLASS")];
      if (isTruthy(errorClass)) result = tweakIf(result, addClass(toText(errorClass)), "hasErrors");
      if (isTruthy(requiredClass)) result = tweakIf(result, addClass(toText(requiredClass)), "isRequired");
      for (const [index, { name, action }] of assignments.entries()) {
        const value = unwrap(values[index]);
        result = tweakIf(result, { action, name, value: typeof value === "boolean" ? value : toText(value) });
      }
      return result;
    },
  };
};

const TAKES_TEXT = { argument: "required" } as const;

/** `{% load widget_tweaks %}`. */
export const widgetTweaks: Library = new Library()
  .filter("attr", tweaking(set), TAKES_TEXT)
  .filter("add_error_attr", tweaking(set, "hasErrors"), TAKES_TEXT)
  .filter(
    "append_attr",
    tweaking((text) => parseAttribute("append", text)),
    TAKES_TEXT,
  )
  .filter(
    "remove_attr",
    tweaking((name) => ({ action: "remove", name })),
    TAKES_TEXT,
  )
  .filter(
    "set_data",
    tweaking((text) => set(`data-${text}`)),
    TAKES_TEXT,
  )
  .filter("add_class", tweaking(addClass), TAKES_TEXT)
  .filter("add_error_class", tweaking(addClass, "hasErrors"), TAKES_TEXT)
  .filter("add_required_class", tweaking(addClass, "isRequired"), TAKES_TEXT)
  .filter("add_label_class", (value, names) => fieldIn(value)?.labelWith?.({ class: toText(names) }) ?? "", TAKES_TEXT)
  .filter("field_type", (value) => tweakableIn(value)?.fieldType ?? "", { argument: "none" })
  .filter("widget_type", (value) => tweakableIn(value)?.widgetType ?? "", { argument: "none" })
  .tag("render_field", renderField);
