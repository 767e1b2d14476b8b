/** An element to add to the page. `twin` is the checksum of the same code when a page has it inline. */
export type Load = readonly [tag: string, attributes: Readonly<Record<string, string>>, content: string, twin?: string];

/** `roots` is how many elements carry the id. With 0, the instance starts once with all that do, or with none. */
export type Call = readonly [scriptId: string, id: string, name: string, dataIndex: number, roots: number];

/** What a page or fragment tells the loader, as JSON. */
export interface Manifest {
  readonly loads: readonly Load[];
  readonly variables: readonly (readonly [label: string, declarations: string])[];
  readonly calls: readonly Call[];
  readonly data: readonly unknown[];
}
