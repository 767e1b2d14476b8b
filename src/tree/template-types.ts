/** The variables that context processors give every typed template. A project adds them with `declare module "djsx"`. */
// biome-ignore lint/suspicious/noEmptyInterface: projects add to it
export interface TemplateGlobals {}

/** The type of each template's context, by its name. `djsx check --types --declare FILE` writes them. */
// biome-ignore lint/suspicious/noEmptyInterface: projects add to it
export interface TemplateContexts {}

/** A template's name, or several of which the first that exists is used. */
export type TemplateName = string | readonly string[];

/** Any object, unless the project has declared that template's context. */
export type ContextOf<Name> = [keyof TemplateContexts] extends [never]
  ? object
  : Name extends keyof TemplateContexts
    ? TemplateContexts[Name] & object
    : object;
