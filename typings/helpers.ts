// The run-time rules of templates, as types. The TypeScript that is made from a template calls these, and never runs.
// biome-ignore-all lint/suspicious/noExplicitAny: what has no type is not checked
import type { Component, Decimal, LazyText, SafeString, SlotDeclaration, TemplateGlobals } from "djsx";

type OrAny<T> = unknown extends T ? any : T;
type Missing = null | undefined;
type Keys<T> = T extends unknown ? keyof T : never;
type Without<T, Names> = T extends unknown
  ? { [Name in keyof T as Name extends Names ? never : Name]: T[Name] }
  : never;

/** A function that needs no argument is called, and a promise is awaited. */
type Called<T> = unknown extends T
  ? any
  : T extends (() => infer Result) | PromiseLike<infer Result>
    ? Called<Result>
    : T;

type Text = Record<
  "upper" | "lower" | "title" | "capitalize" | "swapcase" | "casefold" | "strip" | "lstrip" | "rstrip" | "expandtabs",
  string
> &
  Record<"split" | "rsplit" | "splitlines", string[]> &
  Record<
    `is${"alnum" | "alpha" | "decimal" | "digit" | "numeric" | "identifier" | "ascii" | "printable" | "space" | "lower" | "upper" | "title"}`,
    boolean
  >;

interface List<Item> {
  readonly all: readonly Item[];
  readonly count: number;
  readonly exists: boolean;
  readonly first: Item;
  readonly last: Item;
}

interface Dict<Key, Value> {
  readonly items: readonly (readonly [Key, Value])[];
  readonly keys: readonly Key[];
  readonly values: readonly Value[];
}

interface QueryDict extends Dict<string, string> {
  readonly [name: string]: any;
}

interface DateParts
  extends Record<"year" | "month" | "day" | "hour" | "minute" | "second" | "microsecond", number>,
    Record<"weekday" | "isoweekday" | "toordinal" | "timestamp" | "fold", number>,
    Record<"ctime" | "isoformat", string>,
    Record<"isocalendar" | "tzinfo" | "tzname" | "utcoffset" | "dst", any>,
    Record<"date" | "time" | "timetz", Date> {}

interface RequestParts
  extends Record<
      | `${"" | "get_full_"}path${"" | "_info"}`
      | "scheme"
      | "get_host"
      | "get_port"
      | "build_absolute_uri"
      | "content_type",
      string
    >,
    Record<"GET" | "COOKIES" | "META", QueryDict> {
  readonly is_secure: boolean;
}

/** Temporal's types, Luxon's and Day.js's. */
type LibraryDate =
  | { withCalendar: unknown }
  | { toPlainDate: unknown }
  | { microsecond: number }
  | { toJSDate: unknown }
  | { toDate: unknown }
  | { epochMilliseconds: number };
type WebDict = URLSearchParams | FormData | Headers;
type AnyIterable<Item> = Iterable<Item> | AsyncIterable<Item>;

/** What a dot can reach in a value. */
type Members<T> = T extends string | SafeString
  ? Text
  : T extends readonly (infer Item)[]
    ? List<Item> & Without<T, keyof unknown[] | `${number}`>
    : T extends number | boolean | bigint
      ? Record<never, never>
      : T extends Date
        ? DateParts
        : T extends LibraryDate
          ? DateParts & Without<T, keyof DateParts>
          : T extends WebDict
            ? QueryDict
            : T extends ReadonlyMap<infer Key, infer Value>
              ? Dict<Key, Value> & Record<Key & string, Value>
              : T extends Request
                ? T & RequestParts
                : T extends { readonly "~template": infer Names }
                  ? OrAny<Names>
                  : T extends AnyIterable<infer Item>
                    ? T & Without<List<Item>, keyof T>
                    : [keyof T] extends [never]
                      ? any
                      : T;

type FieldOf<T, Name> = T extends unknown ? (Name extends keyof T ? T[Name] : never) : never;
/** A field that only some members of a union have may be missing, which is fine. */
type Merged<T> = [Keys<T>] extends [keyof T] ? T : { [Name in Keys<T>]: FieldOf<T, Name> };
type Present<T> = T extends Missing ? never : T extends SafeString ? string : T;
type On<T> = unknown extends T ? any : [Present<T>] extends [never] ? any : Merged<Members<NonNullable<T>>>;
/** What a thenable has itself comes before what it gives. */
type Own<T> =
  T extends PromiseLike<unknown>
    ? Without<T, keyof Promise<unknown>>
    : T extends () => infer Result
      ? Own<Result>
      : never;
type Through<T> = unknown extends T ? any : [Keys<Own<T>>] extends [never] ? On<Called<T>> : Own<T> & On<Called<T>>;

type Entries<T> =
  T extends ReadonlyMap<infer Key, infer Value>
    ? Dict<Key, Value>
    : T extends AnyIterable<unknown> | number | boolean | Date
      ? unknown
      : Dict<string, OrAny<T[keyof T]>>;
type AsDict<T, Name> = unknown extends T
  ? any
  : [T] extends [ReadonlyMap<unknown, unknown>]
    ? Entries<T>
    : Name extends Keys<On<T>>
      ? string extends keyof T
        ? Entries<T>
        : On<T>
      : Entries<T>;

type ItemOf<T> = unknown extends T
  ? any
  : T extends Missing
    ? never
    : T extends string | SafeString | WebDict
      ? string
      : T extends ReadonlyMap<infer Key, unknown>
        ? Key
        : T extends AnyIterable<infer Item>
          ? OrAny<Item>
          : T extends object
            ? string
            : any;
type At<T, Index extends number> = unknown extends T
  ? any
  : T extends readonly unknown[]
    ? T[Index]
    : T extends ReadonlyMap<unknown, infer Value>
      ? Value
      : T extends AnyIterable<unknown>
        ? ItemOf<T>
        : T extends object
          ? OrAny<T[keyof T]>
          : any;
type PairOf<T> = T extends WebDict ? readonly [string, string] : ItemOf<T>;
type NotEmpty<T> = [T] extends [never] ? any : T;

/** Text, a list or a dict. */
type Collection = string | AnyIterable<unknown> | (object & { getTime?: never; toFixed?: never });
type Sequence = string | LazyText | AnyIterable<unknown>;
type Amount = number | bigint | string | boolean | Decimal | { toFixed: unknown } | { _bsontype: "Decimal128" };
type Moment = Date | string | LibraryDate;
type ToSize = (value: unknown, size: Amount) => string;

export interface Filters
  extends Record<
      "center" | "ljust" | "rjust" | `truncate${"chars" | "words"}${"" | "_html"}` | "urlizetrunc" | "wordwrap",
      ToSize
    >,
    Record<
      "date" | "time" | "timesince" | "timeuntil" | "naturalday" | "naturaltime",
      (value: Moment, argument?: unknown) => string
    >,
    Record<
      "floatformat" | "filesizeformat" | "apnumber" | "intcomma" | "intword" | "ordinal",
      (value: Amount, argument?: unknown) => string
    >,
    Record<"first" | "last" | "random", <T extends Sequence>(value: T) => ItemOf<T>>,
    Record<
      "dictsort" | "dictsortreversed",
      <T extends AnyIterable<unknown> & object>(value: T, key: string | number) => ItemOf<T>[]
    >,
    Record<"escapeseq" | "safeseq", (value: Collection) => string[]> {
  add<T, U>(
    value: T,
    other: U,
  ): [T, U] extends [number, number]
    ? number
    : [T, U] extends [readonly unknown[], readonly unknown[]]
      ? (ItemOf<T> | ItemOf<U>)[]
      : any;
  default<const T, const U>(value: T, otherwise: U): Exclude<T, false> | U;
  default_if_none<const T, const U>(value: T, otherwise: U): T | U;
  divisibleby(value: Amount, divisor: Amount): boolean;
  get_digit(value: Amount, place: Amount): number;
  join(value: Collection, separator: unknown): string;
  length(value: Collection): number;
  make_list(value: unknown): string[];
  pluralize(value: Amount | Collection, endings?: unknown): string;
  slice<T extends Sequence>(value: T, range: string | number): T extends string | LazyText ? string : ItemOf<T>[];
  unordered_list(value: Collection): string;
  wordcount(value: unknown): number;
}

interface Forloop
  extends Record<`${"" | "rev"}counter${"" | "0"}` | "length", number>,
    Record<"first" | "last", boolean> {
  readonly parentloop: Forloop;
}

type Parts<C> =
  C extends Component<infer Input, infer Slots, infer Props, infer Data>
    ? "displayName" extends keyof C
      ? { input: Input; slots: Slots; data: unknown extends Data ? Props : NonNullable<Data> }
      : PlainParts<C>
    : PlainParts<C>;
type PlainParts<C> = {
  input: C extends
    | ((props: infer Props, ...rest: any[]) => unknown)
    | (new (
        props: infer Props,
        ...rest: any[]
      ) => unknown)
    ? unknown extends Props
      ? object
      : Props
    : any;
  slots: undefined;
  data: any;
};

/** A template cannot name a member of an enum, so it writes the member's value. */
type Spelled<T> = T extends string ? `${T}` : never;
/** A value that a tag hands on has been called, and is checked as if it were awaited. */
type Accepting<T> = T extends unknown ? { [Name in keyof T]: T[Name] | Called<T[Name]> | Spelled<T[Name]> } : never;
type Inputs<T> = unknown extends T ? any : [Keys<T>] extends [never] ? Record<string, never> : Accepting<T>;
type IsOpen<T> = string extends keyof T ? true : false;

/** The variables of a component's template. */
export type DataOf<C> = unknown extends C ? any : OrAny<Parts<C>["data"]>;
/** `Declared` is the `@context` of its template, which counts where nothing else gives the props a type. */
export type PropsOf<C, Declared = any> = Inputs<
  unknown extends C
    ? Declared
    : IsOpen<Parts<C>["input"]> extends true
      ? unknown extends Declared
        ? Parts<C>["input"]
        : Declared
      : Without<Parts<C>["input"], "children" | "slots">
>;
/** As in TSX, props that have an element's attributes also take any with a hyphen, such as `hx-get`. */
export type WithHyphenated<Props> =
  "onClick" extends Keys<Props> ? Props & Record<`${string}-${string}`, unknown> : Props;
/** What a Cotton file takes, whose variables are `Declared`. It gets the `Optional` ones in other ways too. */
export type Attributes<Declared, Optional, Others extends string> = Without<Declared, Optional> &
  Partial<Pick<Declared, Optional & keyof Declared>> & { [Name in Exclude<Others, keyof Declared>]?: unknown };
export type SlotData<C, Name> = unknown extends C
  ? any
  : FieldOf<Parts<C>["slots"], Name> extends infer Slot
    ? [Slot] extends [never]
      ? any
      : Slot extends SlotDeclaration<infer Data>
        ? [keyof Data] extends [never]
          ? any
          : Data
        : any
    : any;
export type Variables<T> = unknown extends T
  ? any
  : [keyof TemplateGlobals] extends [never]
    ? Merged<T>
    : Merged<T> & Without<TemplateGlobals, Keys<T>>;

/** What TypeScript could not resolve is an `any` that, unlike a written one, also turns a condition on it into `any`. */
type IsUnresolved<T> = [0 extends 1 & T ? 1 : 2] extends [3] ? true : false;
/** The dotted names in `T` whose types are unresolved. It follows only the fields in `Read`. */
export type Unresolved<T, Read, Path extends string = "", Depth extends unknown[] = []> = [IsUnresolved<T>] extends [
  true,
]
  ? Path
  : Depth["length"] extends 4
    ? never
    : unknown extends T
      ? never
      : T extends readonly (infer Item)[] | PromiseLike<infer Item> | (() => infer Item)
        ? Unresolved<Item, Read, Path, [...Depth, 0]>
        : {
            [Name in keyof T & Read & string]: Unresolved<
              T[Name],
              Read,
              Path extends "" ? Name : `${Path}.${Name}`,
              [...Depth, 0]
            >;
          }[keyof T & Read & string];
export type UnresolvedProps<C, Given> = [IsUnresolved<C>] extends [true]
  ? never
  : C extends ((props: infer Props, ...rest: any[]) => unknown) | (new (props: infer Props, ...rest: any[]) => unknown)
    ? Unresolved<Props, Given>
    : never;
export type UnresolvedGlobals<Read> = Unresolved<TemplateGlobals, Read>;

type IsUnion<T, All = T> = T extends unknown ? ([All] extends [T] ? false : true) : never;
type Literals<T> = T extends string ? `${T}` : T extends number ? T : T extends boolean | bigint ? number : unknown;
/** The literals that a value can equal. One that is always the same, as from `with`, may be compared with any. */
type Comparable<T> = unknown extends T
  ? any
  : [T] extends [never]
    ? any
    : true extends IsUnion<T> | (string extends T ? true : number extends T ? true : false)
      ? Literals<T>
      : any;

type Falsy = Missing | false | 0 | "";
type Matching<T, Name, Value> = T extends unknown
  ? Name extends keyof T
    ? [Value & T[Name]] extends [never]
      ? never
      : T
    : never
  : never;
type Differing<T, Name, Value> = T extends unknown
  ? Name extends keyof T
    ? [T[Name]] extends [Value]
      ? never
      : T
    : T
  : never;
type Having<T, Name> = T extends Missing
  ? never
  : Name extends keyof T
    ? [T[Name]] extends [Falsy]
      ? never
      : T
    : Name extends Keys<Members<T>>
      ? T
      : never;
type Lacking<T, Name> = T extends unknown ? (Name extends keyof T ? ([T[Name]] extends [true] ? never : T) : T) : never;
type Narrowed<T, To> = unknown extends T ? any : [To] extends [never] ? T : To;
type Overlaid<Base, Top> = unknown extends Base ? any : Without<Base, keyof Top> & Top;

export interface Helpers {
  any: any;
  forloop: Forloop;
  filters: Filters;
  /** What a lookup found, as a template sees it. */
  get<T>(found: T): Called<T>;
  on<T>(found: T): Through<T>;
  dict<T, const Name>(value: T, name: Name): AsDict<NonNullable<T>, Name>;
  at<T, Index extends number>(value: T, index: Index): At<NonNullable<T>, Index>;
  present<const T>(value: T): unknown extends T ? any : NotEmpty<Present<Called<T>>>;
  loopable(value: Collection): void;
  item<T>(list: T): NotEmpty<ItemOf<T>>;
  pair<T>(list: T): NotEmpty<PairOf<T>>;
  groups<Item, Key>(item: Item, key: Key): (readonly [Key, Item[]] & { grouper: Key; list: Item[] })[];
  either<T extends unknown[]>(...values: T): T[number];
  oneOf<const T extends unknown[]>(...values: T): T[number];
  joined<const A extends string, const B>(
    before: A,
    text: B,
  ): [B] extends [string] ? (string extends A | B ? string : `${A}${B}`) : string;
  comparedWith<T>(value: T): (literal: Comparable<NonNullable<T>>) => void;
  /** The first is only there to be checked. */
  known<T>(written: unknown, value: T): T;
  /** TypeScript would blame an item of a bare list or object, where the template has no place to show it. */
  whole<T>(literal: T): T;
  spread<T>(value: T): unknown extends T ? any : T extends AnyIterable<unknown> ? any : T;

  truthy<T>(value: T): Narrowed<T, Exclude<T, Falsy>>;
  having<T, const Name>(value: T, name: Name): Narrowed<T, Having<T, Name>>;
  lacking<T, const Name>(value: T, name: Name): Narrowed<T, Lacking<T, Name>>;
  is<T, const Value>(value: T, other: Value): Narrowed<T, Value extends T ? Value : never>;
  isNot<T, const Value>(value: T, other: Value): Narrowed<T, Exclude<T, Value extends null ? Missing : Value>>;
  where<T, const Name, const Value>(value: T, name: Name, other: Value): Narrowed<T, Matching<T, Name, Value>>;
  whereNot<T, const Name, const Value>(value: T, name: Name, other: Value): Narrowed<T, Differing<T, Name, Value>>;

  /** Variables among which any other name is fine. */
  open<V>(variables: V): V & Record<string, any>;
  overlay<V, Top>(variables: V, top: Top): Overlaid<V, Top>;
  /** With django behaviour, a fill also sees its component's variables. */
  inFill<V, Data, Given>(
    variables: V,
    data: Data,
    given: Given,
  ): unknown extends V ? any : V & Without<IsOpen<Data> extends true ? Given : Data, keyof V>;
  /** An error message spells these out. */
  names<T>(value: T): [`${Keys<T> & string}`];
  /** An error message spells out `Names`, unless there are none. */
  none<Names extends string>(): [Names] extends [never] ? 0 : [`${Names}`];
  takes<T>(value: T): void;
  takesSome<T>(value: Partial<Accepting<T>> & Record<string, unknown>): void;
  takesRest<T, Given>(value: Accepting<Without<T, Given>>): void;
  filter<Value, Argument, Result>(
    run: (value: Value, argument: Argument, environment: any) => Result,
  ): (value: Value, argument: Argument) => Result;
  tag<Call, Result>(
    run: (call: Call) => Result,
  ): (
    args: Call extends { args: infer Args } ? Args : unknown[],
    kwargs: Call extends { kwargs: infer Kwargs } ? Kwargs : any,
  ) => Result;
}

/** The function of a filter, from the type of a compiled `Library`. */
export type FilterOf<Library, Name extends string> = Library extends { readonly "~filters"?: infer Filters }
  ? Name extends keyof Filters
    ? Filters[Name] extends (value: infer Value, argument: infer Argument, environment: any) => unknown
      ? (value: Value, argument: Argument) => any
      : any
    : any
  : any;

/** These take the arguments of a `Library`'s methods, and give the function among them. */
export interface LibraryMethods {
  plain<Run extends (...args: any[]) => unknown>(name: string, run: Run, ...rest: unknown[]): Run;
  filter<Value = any, Argument = any>(
    name: string,
    run: (value: Value, argument: Argument, environment: any) => unknown,
    ...rest: unknown[]
  ): (value: Value, argument: Argument) => any;
  tag<Args = any[], Kwargs = any>(name: string, ...rest: unknown[]): (call: { args: Args; kwargs: Kwargs }) => any;
}
