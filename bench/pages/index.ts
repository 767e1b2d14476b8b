import type { ColdData, FragmentData, SiteData, TableData, ThreadData } from "./data.js";
import type { ForumData } from "./forum.js";
import type { Feature, ShopData } from "./shop.js";

interface PageData {
  readonly shop: ShopData;
  readonly forum: ForumData;
  readonly table: TableData;
  readonly site: SiteData;
  /** Small components that pass their children on, with attributes and without. */
  readonly dense: TableData;
  readonly bare: TableData;
  readonly fragment: FragmentData;
  readonly cold: ColdData;
  readonly thread: ThreadData;
  /** A render with props and a source that no other number gives. */
  readonly varied: number;
}

export type PageName = keyof PageData;
/** A stream gives its chunks. */
export type Html = string | readonly Uint8Array[];
export type Render<Data> = (data: Data) => Html | Promise<Html>;

/** Streams the site, in which one heading comes from `query`. Kept when the last chunk is sent. */
export type SlowRender = (data: SiteData, query: Promise<string>, send: (chunk: Uint8Array) => void) => Promise<void>;

/** The site with this for the heading of its middle section. */
export function withHeading(data: SiteData, title: unknown): SiteData {
  const middle = Math.floor(data.categories.length / 2);
  const categories = data.categories.map((each, index) =>
    index === middle ? { ...each, title: title as string } : each,
  );
  return { ...data, categories };
}

export async function pump(stream: ReadableStream<Uint8Array>, send: (chunk: Uint8Array) => void): Promise<void> {
  const reader = stream.getReader();
  for (let next = await reader.read(); !next.done; next = await reader.read()) send(next.value);
}

export async function chunksOf(stream: Promise<ReadableStream<Uint8Array>>): Promise<Uint8Array[]> {
  const chunks: Uint8Array[] = [];
  await pump(await stream, (chunk) => chunks.push(chunk));
  return chunks;
}

/** What an engine's module exports as `pages`: for each page, a set-up that is not timed and gives the render. */
export type Pages = { readonly [Name in PageName]?: (feature?: Feature) => Render<PageData[Name]> };
