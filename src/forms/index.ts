export { defineForm } from "./form.js";
export { type Page, type PageOptions, type Paginator, paginate, type RowSource } from "./paginate.js";
export type {
  Choice,
  Field,
  FieldOptions,
  Form,
  FormDefinition,
  FormOf,
  FormOptions,
  FormParts,
  FormSettings,
} from "./types.js";
