// Labels, and fields with their labels, as Django lays them out.
import type { VNode } from "preact";
import { type Attributes, gettextLazy } from "../tree/index.js";
import { componentMarkup, controlMarkup, isGroup } from "./controls.js";
import { errorMarkup } from "./error-lists.js";
import type { BoundField } from "./field.js";
import type { BoundForm } from "./form.js";
import { attributes, html, type Part } from "./markup.js";
import { message } from "./messages.js";

export const LABEL_SUFFIX = gettextLazy(":");
/** A label that ends in one of these gets no suffix. */
const PUNCTUATION = gettextLazy(":?.!");

export function labelMarkup(field: BoundField, tag: "label" | "legend", attrs: Attributes = {}): VNode {
  const { label } = field;
  const suffix: Part = () => !String(PUNCTUATION).includes(String(label).slice(-1)) && LABEL_SUFFIX;
  const own = attributes({ ...attrs, for: (tag === "label" && field.idForLabel) || undefined });
  return html`<${tag}${own}>${label}${suffix}</${tag}>`;
}

function helpMarkup({ helpText, autoId }: BoundField, tag: "div" | "span"): Part {
  return helpText !== "" && html`<${tag} class="helptext" id="${autoId}_helptext">${helpText}</${tag}>`;
}

function labelIfAny(field: BoundField, tag: "label" | "legend" = "label"): Part {
  return field.label !== "" && labelMarkup(field, tag);
}

/** Django's `as_field_group`, or the project's own component. */
export function groupMarkup(field: BoundField): VNode {
  return html`${({ render }) => {
    const component = field.form.fieldComponent ?? render.services.fieldComponent;
    if (component !== undefined && !field.isInComponent)
      return componentMarkup(component, field.with({ isInComponent: true }));
    const rest = html`\n\n${helpMarkup(field, "div")}\n${field.errorList.as_ul}\n${controlMarkup(field)}`;
    if (!isGroup(field.definition)) return [labelIfAny(field), rest];
    const own = attributes({ "aria-describedby": field.describedBy || undefined });
    return html`<fieldset${own}>\n  ${labelIfAny(field, "legend")}${rest}</fieldset>`;
  }}`;
}

interface Layout {
  /** The errors of the whole form. `hidden` has the hidden fields if there is no row for them to join. */
  top(errors: VNode, hidden: VNode[] | undefined): VNode;
  row(field: BoundField, hidden: VNode[] | undefined): VNode;
}

function inlineRow(field: BoundField, hidden: Part): VNode {
  return html`${labelIfAny(field)}\n    ${controlMarkup(field)}\n    ${helpMarkup(field, "span")}${hidden}`;
}

const LAYOUTS = {
  div: {
    top: (errors, hidden) => html`${errors}${hidden && html`\n<div>${hidden}</div>`}`,
    row: (field, hidden) => html`<div>\n    ${groupMarkup(field)}${hidden}\n</div>`,
  },
  p: {
    top: (errors, hidden) => html`${errors}${hidden && html`\n<p>${hidden}</p>`}`,
    row: (field, hidden) => html`${field.errorList.as_ul}<p>\n    ${inlineRow(field, hidden)}\n</p>`,
  },
  ul: {
    top: (errors, hidden) => html`<li>${errors}${hidden}</li>`,
    row: (field, hidden) => html`<li>\n    ${field.errorList.as_ul}${inlineRow(field, hidden)}\n</li>`,
  },
  table: {
    top: (errors, hidden) => html`<tr><td colspan="2">${errors}${hidden}</td></tr>`,
    row(field, hidden) {
      const help = helpMarkup(field, "span");
      const cell = [field.errorList.as_ul, controlMarkup(field), help && html`<br>${help}`, hidden];
      return html`<tr>\n    <th>${labelIfAny(field)}</th>\n    <td>${cell}</td>\n</tr>`;
    },
  },
} satisfies Record<string, Layout>;

export function formMarkup(form: BoundForm, name: keyof typeof LAYOUTS): VNode {
  const { top, row }: Layout = LAYOUTS[name];
  const visible = [...form].filter(({ isHidden }) => !isHidden);
  const hidden = [...form].filter(({ isHidden }) => isHidden);
  const controls = hidden.map(controlMarkup);
  const errors = [
    ...form.errorListOf(null),
    ...hidden.flatMap(({ name, errorList }) =>
      errorList.map((error) => message("(Hidden field %(name)s) %(error)s", { name, error })),
    ),
  ];
  const rows = visible.map((field) => html`\n${row(field, field === visible.at(-1) ? controls : undefined)}`);
  const alone = visible.length === 0 ? controls : undefined;
  return html`${errors.length > 0 ? top(errorMarkup(errors, undefined), alone) : alone}${rows}`;
}
