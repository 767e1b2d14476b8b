// A field's control, with the attributes and the markup of Django's widgets.
import { h, type VNode } from "preact";
import { toText } from "../django/index.js";
import { Dynamic } from "../jsx/index.js";
import type { AnyComponent, Attributes } from "../tree/index.js";
import type { FieldDefinition, FlatChoice, WidgetName } from "./definition.js";
import type { BoundField } from "./field.js";
import { attributes, html, type Part } from "./markup.js";
import { isMultiple, mediaTypesOf } from "./schema.js";
import { controlLimit, controlText } from "./values.js";

const HAS_LENGTH: readonly WidgetName[] = ["text", "email", "url", "tel", "search", "password", "textarea"];

/** Radio buttons and checkboxes, which a `<fieldset>` labels. */
export function isGroup({ widget }: FieldDefinition): boolean {
  return widget === "radio" || widget === "checkboxes";
}

function numberBounds({ kind, min, max, item: { multipleOf } }: FieldDefinition): Attributes {
  const [low, high] = [min, max].map((limit, end) => {
    if (limit === undefined || kind === "number") return limit?.value;
    const { value, isExclusive } = limit;
    if (typeof value === "bigint") return isExclusive ? value + (end === 0 ? 1n : -1n) : value;
    if (end === 0) return isExclusive ? Math.floor(value) + 1 : Math.ceil(value);
    return isExclusive ? Math.ceil(value) - 1 : Math.floor(value);
  });
  // A browser counts steps from `min`, and a schema from zero.
  const isOnStep = multipleOf !== undefined && isMultiple(low ?? 0, multipleOf);
  return { min: low, max: high, step: isOnStep ? multipleOf : kind === "number" ? "any" : undefined };
}

/** There is no `pattern`: a schema's is not anchored, has lost its flags, and may not be valid in a browser. */
function boundsOf(field: FieldDefinition, timeZone: string): Attributes {
  const { kind, widget, item } = field;
  if (widget === "file") return { accept: mediaTypesOf(field).join(",") || undefined, multiple: field.isList };
  if (kind === "text")
    return HAS_LENGTH.includes(widget) ? { maxlength: item.maxLength, minlength: item.minLength } : {};
  if (widget === "number" || widget === "range") return numberBounds(field);
  if (widget !== "date" && widget !== "datetime-local") return {};
  // In whole minutes, as a browser counts steps from `min`.
  const [low, high] = [controlLimit(field, "min"), controlLimit(field, "max")].map(
    (end) => end && controlText(field, new Date(Number(end.value)), timeZone).slice(0, 16),
  );
  return { min: low, max: high };
}

function present(attrs: Attributes): Record<string, unknown> {
  return Object.fromEntries(Object.entries(attrs).filter(([, value]) => value !== undefined && value !== false));
}

/** Django's `widget.attrs`: those that are the same whatever was sent. */
export function widgetAttributes({ definition, form }: BoundField): Attributes {
  const size = definition.widget === "textarea" && { cols: 40, rows: 10 };
  return present({ ...size, ...definition.attrs, ...boundsOf(definition, form.timeZone), ...definition.attrs });
}

function takesRequired({ widget, isList, flatChoices }: FieldDefinition): boolean {
  // HTML allows it on a <select> only if the first option is a blank.
  if (widget === "select") return isList || flatChoices?.[0]?.text === "";
  return widget !== "hidden" && widget !== "checkboxes";
}

/** A browser would then take only times with these same seconds, or none with them if there is a `min`. */
function showsSeconds(field: BoundField): boolean {
  const { widget } = field.definition;
  return (widget === "time" || widget === "datetime-local") && /:\d\d:(?!00$)/.test(field.shownTexts[0] ?? "");
}

/** All but the name and the value. It has a `type` only if one was given. */
export function commonAttributes(field: BoundField): Attributes {
  const { definition } = field;
  const attrs = new Map(Object.entries(widgetAttributes(field)));
  if (showsSeconds(field) && !attrs.has("step")) attrs.set("step", "any");
  let isRequired = definition.isRequired && takesRequired(definition) && definition.attrs.required !== false;
  // As in django-widget-tweaks, the first filter has the last word.
  for (const { action, name, value } of field.tweaks.toReversed()) {
    const before = action === "append" ? attrs.get(name) : undefined;
    if (action !== "remove") attrs.set(name, before === undefined ? value : `${toText(before)} ${toText(value)}`);
    else attrs.delete(name);
    if (action === "remove" && name === "required") isRequired = false;
  }
  if (isRequired) attrs.set("required", true);
  if (field.hasErrors && !field.isHidden) attrs.set("aria-invalid", "true");
  if (!attrs.has("aria-describedby") && definition.attrs["aria-describedby"] !== false && !isGroup(definition))
    attrs.set("aria-describedby", field.describedBy || undefined);
  if (!attrs.has("id")) attrs.set("id", field.autoId);
  return present(Object.fromEntries(attrs));
}

/** Those of the field's one element, with `value` also for a `<textarea>` and a `<select>`. */
export function controlAttributes(field: BoundField): Attributes {
  const { widget, isList } = field.definition;
  const { type, name: _, value: given, ...common } = commonAttributes(field);
  const name = field.htmlName;
  const texts = type === "password" ? [] : field.shownTexts;
  if (widget === "textarea") return present({ name, ...common, value: texts[0] });
  if (widget === "select") return present({ name, ...common, multiple: isList, value: isList ? texts : texts[0] });
  const own = { type: type ?? (widget === "checkboxes" ? "checkbox" : widget), name };
  if (widget === "checkbox")
    return present({ ...own, value: given, ...common, checked: field.isTicked || common.checked });
  return present({ ...own, value: (!isGroup(field.definition) && texts[0]) || given, ...common });
}

export function isSelected(field: BoundField, { text }: FlatChoice): boolean {
  const { shownTexts, definition } = field;
  return shownTexts.length === 0 && !definition.isList ? text === "" : shownTexts.includes(text);
}

export function optionAttributes(field: BoundField, choice: FlatChoice): Attributes {
  const isChosen = isSelected(field, choice);
  if (!isGroup(field.definition)) return present({ value: choice.text, selected: isChosen });
  const { type, name, id, value: _, ...rest } = controlAttributes(field);
  return present({ type, name, value: choice.text, ...rest, id: `${id}_${choice.index}`, checked: isChosen });
}

export function optionMarkup(field: BoundField, choice: FlatChoice, hasLabel: boolean): VNode {
  return html`${() => {
    const own = optionAttributes(field, choice);
    if (!isGroup(field.definition)) return html`<option${attributes(own)}>${choice.label}</option>`;
    const input = html`<input${attributes(own)}>`;
    return hasLabel ? html`<label${attributes({ for: own.id })}>${input}\n ${choice.label}</label>` : input;
  }}`;
}

function optionsMarkup(field: BoundField): Part {
  const choices = field.definition.flatChoices ?? [];
  const isSelect = !isGroup(field.definition);
  const groupAt = (at: number): string | undefined => /^\d+_/.exec(choices[at]?.index ?? "")?.[0];
  return choices.map((choice, at) => {
    const option = optionMarkup(field, choice, true);
    const [opens, closes] = [at - 1, at + 1].map(
      (other) => groupAt(at) !== undefined && groupAt(other) !== groupAt(at),
    );
    return isSelect
      ? html`${opens && html`\n  <optgroup${attributes({ label: choice.group })}>`}\n  ${option}\n${closes && html`\n  </optgroup>`}`
      : html`${opens && html`\n  <div><label>${choice.group}</label>`}<div>\n    ${option}\n\n</div>${closes && html`\n  </div>`}`;
  });
}

/** A name is the app's, also where a kit shows the form. */
export function componentMarkup(is: string | AnyComponent, field: BoundField): VNode {
  return html`${({ render }) => h(Dynamic, { is, registry: render.services.app.registry, field })}`;
}

export function controlMarkup(field: BoundField): VNode {
  const { definition, form } = field;
  const { widget, component, isList, kind, item } = definition;
  return html`${({ environment, render }) => {
    // The component's own `{{ field }}` is the control that it replaces.
    if (component !== undefined)
      return componentMarkup(component, field.with({ definition: { ...definition, component: undefined } }));
    const isMoment = widget === "datetime-local" && (kind === "date" || item.format === "date-time");
    if (isMoment && !form.hasOwnTimeZone && environment.timeZone !== form.timeZone)
      render.services.warn?.(
        `The field '${definition.name}' is shown and read in UTC, but this page is in ${environment.timeZone}. Give its form a 'timeZone'.`,
      );
    const all = controlAttributes(field);
    const { value, ...rest } = all;
    if (widget === "textarea") return html`<textarea${attributes(rest)}>\n${value as string | undefined}</textarea>`;
    if (widget === "select") return html`<select${attributes(rest)}>${optionsMarkup(field)}\n</select>`;
    if (isGroup(definition))
      return html`<div${attributes({ id: all.id, class: all.class })}>${optionsMarkup(field)}\n</div>`;
    if (!isList || widget === "file") return html`<input${attributes(all)}>`;
    return field.shownTexts.map(
      (text, at) => html`<input${attributes({ ...all, value: text, id: `${all.id}_${at}` })}>`,
    );
  }}`;
}
