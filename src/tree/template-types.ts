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

/** Stricter checks that a project turns on with `declare module "djsx"`. The one so far is `requireContext: true`. */
// biome-ignore lint/suspicious/noEmptyInterface: projects add to it
export interface TypeOptions {}

/** Whether it is a type error to leave out the context of this template. */
export type NeedsContext<Name> = TypeOptions extends { readonly requireContext: true }
  ? object extends ContextOf<Name>
    ? false
    : true
  : false;

/** What follows a template's name in a call. */
export type ContextArguments<Name, Options> =
  NeedsContext<Name> extends true
    ? [context: ContextOf<Name>, options?: Options]
    : [context?: ContextOf<Name>, options?: Options];
