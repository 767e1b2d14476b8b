import { toInt } from "../django/index.js";
import { COUNT, checkOptions, type Rules } from "../engine/index.js";
import { errors, type MaybePromise } from "../tree/index.js";
import { withHidden } from "./hidden.js";

/** Rows that are fetched a page at a time, as from a database. */
export interface RowSource<Row> {
  /** How many there are. Drivers give it as a number, a bigint or digits. */
  readonly count: MaybePromise<number | bigint | string> | (() => MaybePromise<number | bigint | string>);
  slice(offset: number, limit: number): MaybePromise<readonly Row[]>;
}

/** What `paginate` takes. */
export interface PageOptions {
  /** As it stands in the query. Junk gives the first page, and a number out of range the last. */
  readonly page?: unknown;
  readonly perPage: number;
  /** A last page with at most this many rows joins the page before it. Default: 0. */
  readonly orphans?: number | undefined;
}

interface Elision {
  readonly on_each_side?: number;
  readonly on_ends?: number;
}

const ELLIPSIS = "…";

/** Django's `Paginator`. */
export interface Paginator {
  readonly count: number;
  readonly num_pages: number;
  readonly per_page: number;
  readonly orphans: number;
  readonly page_range: readonly number[];
  readonly ELLIPSIS: typeof ELLIPSIS;
  /** The pages around `number` and at both ends, with `ELLIPSIS` for the others. */
  get_elided_page_range(number?: number, options?: Elision): (number | typeof ELLIPSIS)[];
}

/** Django's `Page`, which is also the array of its rows. */
export type Page<Row> = readonly Row[] & {
  readonly object_list: readonly Row[];
  readonly number: number;
  readonly paginator: Paginator;
  readonly has_previous: boolean;
  readonly has_next: boolean;
  readonly has_other_pages: boolean;
  readonly previous_page_number: number | undefined;
  readonly next_page_number: number | undefined;
  /** The place of its first row among all, from 1. */
  readonly start_index: number;
  readonly end_index: number;
  /** Not in Django: `get_elided_page_range` around this page, for templates, which pass no arguments. */
  readonly elided_page_range: (number | typeof ELLIPSIS)[];
};

const RULES: Rules<PageOptions> = {
  page: [() => true, "anything"],
  perPage: COUNT,
  orphans: [(value) => value === 0 || COUNT[0](value), "a whole number from 0"],
};

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}

function pageNumber(given: unknown, last: number): number {
  // A name that is repeated in a query counts by its last value.
  const value: unknown = Array.isArray(given) ? given.at(-1) : given;
  const isWhole = typeof value === "string" || typeof value === "bigint" || Number.isInteger(value);
  const number = Number((isWhole ? toInt(value) : undefined) ?? 1);
  return number < 1 || number > last ? last : number;
}

function createPaginator(count: number, { perPage, orphans = 0 }: PageOptions): Paginator {
  const last = Math.ceil(Math.max(1, count - orphans) / perPage);
  const get_elided_page_range: Paginator["get_elided_page_range"] = (given, options = {}) => {
    const { on_each_side: side = 3, on_ends: ends = 2 } = options;
    const number = pageNumber(given, last);
    if (last <= (side + ends) * 2) return range(1, last);
    // An ellipsis never stands for one page alone.
    return [
      ...(number - side > ends + 2 ? [...range(1, ends), ELLIPSIS, ...range(number - side, number)] : range(1, number)),
      ...(number + side < last - ends - 1
        ? [...range(number + 1, number + side), ELLIPSIS, ...range(last - ends + 1, last)]
        : range(number + 1, last)),
    ] as (number | typeof ELLIPSIS)[];
  };
  return withHidden({ count, num_pages: last, per_page: perPage, orphans }, {
    ELLIPSIS,
    get_elided_page_range,
    get page_range() {
      return range(1, last);
    },
  } as const);
}

/** Where the page's rows are, and how to make the page of them. */
function locatePage(count: number, options: PageOptions) {
  const paginator = createPaginator(count, options);
  const last = paginator.num_pages;
  const number = pageNumber(options.page, last);
  const start = (number - 1) * options.perPage;
  const end = number === last ? count : start + options.perPage;
  const pageOf = <Row>(rows: readonly Row[]): Page<Row> =>
    withHidden([...rows], {
      object_list: rows,
      number,
      paginator,
      has_previous: number > 1,
      has_next: number < last,
      has_other_pages: last > 1,
      previous_page_number: number > 1 ? number - 1 : undefined,
      next_page_number: number < last ? number + 1 : undefined,
      start_index: count === 0 ? 0 : start + 1,
      end_index: end,
      elided_page_range: paginator.get_elided_page_range(number),
      toString: () => `<Page ${number} of ${last}>`,
    });
  return { start, end, pageOf };
}

async function fetchPage<Row>(source: RowSource<Row>, options: PageOptions): Promise<Page<Row>> {
  const given = await (typeof source.count === "function" ? source.count() : source.count);
  if (typeof given === "object" || !/^\d{1,15}$/.test(String(given)))
    throw errors.invalidValue("The 'count' of paginate's rows must be a whole number. Take it out of its query's row.");
  const { start, end, pageOf } = locatePage(Number(given), options);
  const rows = end === 0 ? [] : await source.slice(start, end - start);
  if (!Array.isArray(rows) || rows.length > end - start)
    throw errors.invalidValue(`slice(offset, limit) must give paginate an array of at most ${end - start} rows.`);
  return pageOf(rows);
}

/**
 * One page of rows, as Django's `get_page` gives it.
 *
 * @example
 * const page = paginate(teas, { page: query.get("page"), perPage: 20 });
 * const fetched = await paginate({ count, slice: (offset, limit) => db.teas(offset, limit) }, { page, perPage: 20 });
 */
export function paginate<Row>(rows: readonly Row[], options: PageOptions): Page<Row>;
export function paginate<Row>(rows: RowSource<Row>, options: PageOptions): Promise<Page<Row>>;
export function paginate<Row>(rows: readonly Row[] | RowSource<Row>, options: PageOptions): MaybePromise<Page<Row>> {
  checkOptions(options, RULES, "the options of paginate");
  if (options.perPage === undefined)
    throw errors.invalidSetting("perPage", "is missing. Say how many rows a page has.");
  if (Array.isArray(rows)) {
    const { start, end, pageOf } = locatePage(rows.length, options);
    return pageOf(rows.slice(start, end));
  }
  if (typeof rows?.slice !== "function" || typeof rows !== "object" || !("count" in rows))
    throw errors.invalidValue("paginate takes an array, or { count, slice(offset, limit) }. Await a promise first.");
  return fetchPage(rows, options);
}
