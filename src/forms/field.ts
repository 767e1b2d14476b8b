import type { VNode } from "preact";
import { TEMPLATE_NAMES, TWEAKABLE, type Tweak, type Tweakable } from "../django/index.js";
import { notePersonalRead } from "../tree/index.js";
import { controlAttributes, controlMarkup, isGroup, isSelected } from "./controls.js";
import type { FieldDefinition } from "./definition.js";
import { FieldNames, type Subwidget, subwidgetsOf, tweakableOf } from "./django-names.js";
import type { ErrorList } from "./error-lists.js";
import type { BoundForm } from "./form.js";
import { groupMarkup } from "./layouts.js";
import { printThrough } from "./markup.js";
import type { Entry } from "./submission.js";
import type { ControlAttributes, Field, FormText } from "./types.js";
import { isTicked } from "./values.js";

/** What may differ between two uses of one field in a page. */
interface Drawing {
  readonly definition: FieldDefinition;
  readonly tweaks: readonly Tweak[];
  /** The `fieldComponent` is drawing it, so `as_field_group` is Django's. */
  readonly isInComponent: boolean;
  /** What the field's own widget would show, when another draws it, as in `as_hidden`. */
  readonly texts?: readonly string[];
}

export class BoundField implements Field {
  declare readonly "~template": FieldNames;
  readonly #form: BoundForm;
  readonly #drawing: Drawing;
  #texts: readonly string[] | undefined;

  constructor(form: BoundForm, drawing: Drawing) {
    this.#form = form;
    this.#drawing = drawing;
    this.#texts = drawing.texts;
  }

  with(changes: Partial<Drawing>): BoundField {
    return new BoundField(this.#form, { ...this.#drawing, ...changes });
  }

  get form(): BoundForm {
    return this.#form;
  }

  get definition(): FieldDefinition {
    return this.#drawing.definition;
  }

  get tweaks(): readonly Tweak[] {
    return this.#drawing.tweaks;
  }

  get isInComponent(): boolean {
    return this.#drawing.isInComponent;
  }

  get name(): string {
    return this.definition.name;
  }

  get label(): FormText {
    return this.definition.label;
  }

  get helpText(): FormText {
    return this.definition.helpText;
  }

  get isRequired(): boolean {
    return this.definition.isRequired;
  }

  get isHidden(): boolean {
    return this.definition.widget === "hidden";
  }

  get htmlName(): string {
    return this.#form.prefix ? `${this.#form.prefix}-${this.name}` : this.name;
  }

  get autoId(): string {
    return `id_${this.htmlName}`;
  }

  get id(): string {
    return String(this.definition.attrs.id ?? this.autoId);
  }

  get idForLabel(): string {
    return isGroup(this.definition) ? "" : this.id;
  }

  get describedBy(): string {
    if (this.isHidden) return "";
    const parts = [this.helpText !== "" && "helptext", this.hasErrors && "error"];
    return parts.flatMap((part) => (part ? `${this.autoId}_${part}` : [])).join(" ");
  }

  /** What was sent, or else the initial value. */
  get entries(): readonly Entry[] {
    notePersonalRead();
    return this.#form.entriesOf(this);
  }

  get isTicked(): boolean {
    return isTicked(this.definition, this.entries.at(-1));
  }

  /** What the control shows. */
  get shownTexts(): readonly string[] {
    notePersonalRead();
    const { widget, isList, kind } = this.definition;
    if (widget === "password" || kind === "file") return [];
    if (this.#texts !== undefined) return this.#texts;
    const { entries } = this;
    this.#texts =
      entries.length === 0
        ? this.#form.unsentTextsOf(this.definition)
        : entries.filter((entry) => typeof entry === "string").slice(isList ? 0 : -1);
    return this.#texts;
  }

  get value(): Field["value"] {
    const { isList, kind } = this.definition;
    return isList ? this.shownTexts : kind === "boolean" ? this.isTicked : this.shownTexts[0];
  }

  get errorList(): ErrorList {
    return this.#form.errorListOf(this.name);
  }

  get hasErrors(): boolean {
    return this.#form.hasErrorsIn(this.name);
  }

  get errors(): readonly string[] {
    return this.#form.errorTextsOf(this.name);
  }

  get choices(): Field["choices"] {
    const choices = this.definition.flatChoices ?? [];
    return choices.map((choice) => ({ value: choice.text, label: choice.label, isSelected: isSelected(this, choice) }));
  }

  get attrs(): ControlAttributes {
    return controlAttributes(this) as unknown as ControlAttributes;
  }

  get group(): VNode {
    return groupMarkup(this);
  }

  get [TEMPLATE_NAMES](): FieldNames {
    return new FieldNames(this);
  }

  get [TWEAKABLE](): Tweakable {
    return tweakableOf(this);
  }

  [Symbol.iterator](): Iterator<Subwidget> {
    return subwidgetsOf(this)[Symbol.iterator]();
  }
}

printThrough(BoundField.prototype, controlMarkup);
