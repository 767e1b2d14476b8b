// What a page's URL has chosen. Each link carries it on, so that it needs no storage and can be shared.
import type { Catalogue } from "../catalogue.js";

/** Each as its value, its text and its title. */
export const WIDTHS = [
  ["full", "Full", "Full width"],
  ["390", "390", "Phone"],
  ["768", "768", "Tablet"],
  ["1280", "1280", "Desktop"],
] as const;

interface Choices {
  readonly q: string;
  readonly width: string;
  readonly language: string;
}

export interface View extends Choices {
  readonly catalogue: Catalogue;
  readonly version: string;
  readonly notice: string | undefined;
  /** The choices that are not the default, with some changed. */
  query(changes?: Partial<Choices>): URLSearchParams;
  link(path: string, changes?: Partial<Choices>): string;
}

export function viewOf(catalogue: Catalogue, request: Request, version: string, notice: string | undefined): View {
  const { searchParams } = new URL(request.url);
  const usual: Choices = { q: "", width: "full", language: catalogue.languages[0] as string };
  const among = (name: keyof Choices, values: readonly string[]): string =>
    values.find((each) => each === searchParams.get(name)) ?? usual[name];
  const chosen: Choices = {
    q: searchParams.get("q") ?? "",
    width: among(
      "width",
      WIDTHS.map(([value]) => value),
    ),
    language: among("language", catalogue.languages),
  };
  const query: View["query"] = (changes) =>
    new URLSearchParams(
      Object.entries({ ...chosen, ...changes }).filter(([name, value]) => value !== usual[name as keyof Choices]),
    );
  const link: View["link"] = (path, changes) => path + `?${query(changes)}`.replace(/^\?$/, "");
  return { ...chosen, catalogue, version, notice, query, link };
}
