import type { PathPattern } from "../../engine/index.js";

/** A path that matches has each of these too. The first is "", which stands before the leading slash. */
function fixedSegments({ shape }: PathPattern): string[] {
  return shape.split("/").filter((segment) => !segment.includes("<"));
}

/** Finds what matches a path without trying every pattern. Each item is filed under one fixed segment of its own. */
export class PathIndex<Item extends { readonly pattern: PathPattern }> {
  readonly #byShape = new Map<string, Item>();
  readonly #bySegment = new Map<string, Set<Item>>();

  withShapeOf({ shape }: PathPattern): Item | undefined {
    return this.#byShape.get(shape);
  }

  add(item: Item): void {
    const countOf = (segment: string): number => this.#bySegment.get(segment)?.size ?? 0;
    const rarest = fixedSegments(item.pattern).reduce((best, each) => (countOf(each) <= countOf(best) ? each : best));
    this.#bySegment.set(rarest, (this.#bySegment.get(rarest) ?? new Set<Item>()).add(item));
    this.#byShape.set(item.pattern.shape, item);
  }

  delete(item: Item): void {
    this.#byShape.delete(item.pattern.shape);
    for (const segment of fixedSegments(item.pattern)) {
      const items = this.#bySegment.get(segment);
      if (items?.delete(item) && items.size === 0) this.#bySegment.delete(segment);
    }
  }

  matching(pathname: string): Item[] {
    return [...new Set(pathname.split("/"))]
      .flatMap((segment) => [...(this.#bySegment.get(segment) ?? [])])
      .filter(({ pattern }) => pattern.match(pathname) !== undefined);
  }
}
