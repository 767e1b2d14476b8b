import { times } from "./data.js";

/** Drops line breaks and indentation, as JSX does, so that every engine writes the same amount of HTML. */
export function unindent<Name extends string>(sources: Record<Name, string>): Record<Name, string> {
  const entries = Object.entries<string>(sources).map(([name, source]) => [name, source.replace(/\n\s*/g, "")]);
  return Object.fromEntries(entries);
}

export const COLD_NAMES: readonly string[] = times(200, (index) => `page${index}`);

/** One language's spelling of the parts that the cold page's templates are made of. */
export interface ColdParts {
  readonly layout: string;
  readonly page: (heading: string, body: string) => string;
  readonly panels: readonly [greeting: string, address: string, status: string, list: string, table: string];
}

/** 200 different templates, each of which extends the layout and has three to five panels. */
export function coldSources({ layout, page, panels }: ColdParts): Record<string, string> {
  const pages = COLD_NAMES.map((name, index) => {
    const body = times(3 + (index % 3), (place) => {
      return `<section id="${name}-${place}"><h2>Part ${place + 1}</h2>${panels[(index + place) % panels.length]}</section>`;
    });
    return [name, page(`Report ${index}`, body.join(""))];
  });
  return unindent({ layout, ...Object.fromEntries(pages) });
}
