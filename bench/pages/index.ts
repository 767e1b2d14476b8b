import type { ColdData, FragmentData, SiteData, TableData, ThreadData } from "./data.js";

interface PageData {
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
export type Render<Data> = (data: Data) => string | Promise<string>;

/** What an engine's module exports as `pages`: for each page, a set-up that is not timed and gives the render. */
export type Pages = { readonly [Name in PageName]?: () => Render<PageData[Name]> };
