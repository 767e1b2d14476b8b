// The engines for a page of cards, such as the shop, in templates and in Cotton's tags.
import { fileURLToPath } from "node:url";
import { createEngine, defineComponent } from "djsx";
import type { Render } from "../../pages/index.js";
import type { Feature } from "../../pages/shop.js";
import { cardOptions, engineOptions, isInKit } from "./features.js";

export interface CardTemplates {
  /** The page's template, and those of its components. The card is `item`. */
  readonly sources: Readonly<Record<"page" | "item", string>>;
  /** What a feature replaces in the card's template. */
  readonly edits: Partial<Record<Feature, Readonly<Record<string, string>>>>;
}

function edited(source: string, feature: Feature | undefined, edits: CardTemplates["edits"]): string {
  if (feature === "kit") return source.replaceAll('component "', 'component "acme/');
  if (feature === "promise") return source.replace("{{ item.blurb }}", "{{ blurb }}");
  return Object.entries((feature && edits[feature]) ?? {}).reduce(
    (text, [from, to]) => text.replaceAll(from, to),
    feature === "translated" ? `{% load i18n %}${source}` : source,
  );
}

const withPromise = ({ item }: { item: { blurb: string } }) => ({ item, blurb: Promise.resolve(item.blurb) });

export function inTemplates({ sources: { page, ...parts }, edits }: CardTemplates, feature?: Feature): Render<object> {
  // This module runs in bench/out/run-….
  const german = { language: "de", localeDirs: [fileURLToPath(new URL("../../pages/locale", import.meta.url))] };
  const card = {
    template: edited(parts.item, feature, edits),
    getTemplateData: feature === "promise" ? withPromise : undefined,
    ...cardOptions(feature),
  };
  const components = Object.fromEntries(
    Object.entries(parts).map(([name, template]) => [
      name,
      defineComponent({ name, template, ...(name === "item" && card) }),
    ]),
  );
  const engine = createEngine({
    templates: { page },
    ...engineOptions(feature, components),
    ...(feature === "translated" && german),
  });
  for (const [name, component] of Object.entries(components))
    if (feature !== "kit" || !isInKit(name)) engine.register(name, component);
  if (feature === "promise") return (data) => engine.renderTemplateAsync("page", data);
  return (data) => engine.renderTemplate("page", data);
}

export function inCotton(templates: Readonly<Record<string, string>>): Render<object> {
  const engine = createEngine({ cotton: true, templates });
  return (data) => engine.renderTemplate("page", data);
}
