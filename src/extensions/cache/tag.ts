import {
  asDate,
  type Body,
  dictEntries,
  isDict,
  Library,
  type TagContext,
  type TagNode,
  type TagParser,
  type TagToken,
  toInt,
} from "../../django/index.js";
import {
  andThen,
  attempt,
  errors,
  isThenable,
  type MaybePromise,
  RecentMap,
  type Recording,
  readRequestValue,
  refuseUnsettled,
  replay,
  suggest,
} from "../../tree/index.js";
import { type Caches, DEFAULT_CACHE } from "./caches.js";
import { digestOf, Key } from "./key.js";
import { isLease, type Lease } from "./shared-cache.js";
import type { Entry } from "./store.js";

/** Digests of the bodies that this engine has met. Tags of one name share entries, but only with one of these. */
type KnownBodies = RecentMap<string, true>;

function secondsOf(value: unknown, context: TagContext): number {
  if (value === null) return Number.POSITIVE_INFINITY;
  const seconds = toInt(value);
  if (seconds !== undefined) return Number(seconds);
  const text = context.format(value);
  throw errors.syntax(`{% cache %} takes its time in whole seconds, or None for no expiry, not '${text}'.`);
}

const DEEPEST = 8;

function refusePromisesIn(value: unknown, depth: number): void {
  if (isThenable(value)) refuseUnsettled(value);
  const items = Array.isArray(value) ? value : isDict(value) ? dictEntries(value).map(([, item]) => item) : [];
  if (depth < DEEPEST) for (const item of items) refusePromisesIn(item, depth + 1);
}

/** Plain data goes into the key whole. An object counts by its own text, as in Django, if it has one. */
function addPart(key: Key, value: unknown, written: string, depth = 0): Key {
  if (key.addAlone(value)) return key;
  // Any kind of list counts by its items, such as a group from {% regroup %}.
  if (Array.isArray(value) && depth < DEEPEST) {
    // A page of rows also says which of how many it is.
    if (Object.hasOwn(value, "toString")) key.add(String(value));
    return value.reduce((sum: Key, item) => addPart(sum, item, written, depth + 1), key.add("list").add(value.length));
  }
  if (isThenable(value)) refuseUnsettled(value);
  const print = (value as object).toString;
  const hasOwnText = typeof print === "function" && print !== Object.prototype.toString && !Array.isArray(value);
  const text = typeof value === "object" && hasOwnText ? String(value) : undefined;
  // Bytes that were read as UTF-8 have lost what tells them apart.
  if (text !== undefined && !text.includes("\ufffd")) {
    // The text of a library's date may end at the second.
    const time = asDate(value)?.getTime();
    return key.add("text").add(time === undefined ? text : `${text} ${time}`);
  }
  // The render may be able to wait for them.
  refusePromisesIn(value, depth);
  throw errors.invalidValue(
    `{% cache %} cannot tell one '${written}' from another. Vary on one of its fields, such as ${written}.id.`,
  );
}

/** A path such as `locals.user`, and the digest of its value. */
type RequestRead = readonly [path: string, digest: string | undefined];

/** `undefined` for a value that is not plain data. */
function digestAt(path: string, { frame }: TagContext): string | undefined {
  const { text } = new Key("").add(readRequestValue(path, frame));
  return text && digestOf(text);
}

function partsOf({ body }: Entry): readonly [unknown, ...RequestRead[]] {
  return Array.isArray(body) ? (body as [unknown, ...RequestRead[]]) : [body];
}

/** The template cannot see what its components take from `useRequest()`, so its key does not answer for that. */
function suitsVisitor(entry: Entry, context: TagContext): boolean {
  const [, ...reads] = partsOf(entry);
  return reads.every(([path, digest]) => digestAt(path, context) === digest);
}

function recordUnder(
  lease: Lease,
  seconds: number,
  body: Body,
  digest: string,
  context: TagContext,
  /** Other code may change the values of the key while the body waits. */
  isKeyUnchanged: () => boolean,
): MaybePromise<unknown> {
  const reads = new Map<string, string | undefined>();
  return attempt<Recording, unknown>(
    () => context.record(body, (path) => reads.has(path) || reads.set(path, digestAt(path, context))),
    (recording) => {
      const entry = { recording, body: reads.size === 0 ? digest : [digest, ...reads] };
      if (recording.isPersonal || [...reads.values()].includes(undefined)) lease.decline();
      else lease.release(isKeyUnchanged() ? entry : undefined, seconds);
      return replay(recording);
    },
    (error) => {
      lease.release();
      throw error;
    },
  );
}

function parseCacheTag(caches: Caches, known: KnownBodies, { args }: TagToken, parser: TagParser): TagNode {
  const using =
    args.length > 2 && args.at(-1)?.startsWith("using=")
      ? parser.expression((args.at(-1) as string).slice("using=".length))
      : undefined;
  const [time, name, ...varying] = using === undefined ? args : args.slice(0, -1);
  if (time === undefined || name === undefined)
    throw parser.error("{% cache %} needs a time in seconds and a name, as in {% cache 300 sidebar %}.");
  const duration = parser.expression(time);
  const parts = varying.map((word) => parser.expression(word));
  const body = parser.body("endcache");
  const digest = digestOf(body.text);
  const hasKnownBody = (entry: Entry): boolean => entry.body === digest || known.has(String(partsOf(entry)[0]));
  return {
    isTransparent: true,
    render(context) {
      const seconds = secondsOf(context.resolve(duration), context);
      const cacheName = using === undefined ? DEFAULT_CACHE : String(context.resolve(using));
      const cache = caches.byName.get(cacheName);
      if (cache === undefined)
        throw errors.syntax(
          `No cache is named '${cacheName}'.${suggest(cacheName, caches.byName.keys())} Add it to the 'caches' setting.`,
        );
      const values = context.resolveAll(parts);
      const notes = caches.notesOf(context.frame);
      const keyNow = (): Key => {
        const key = new Key(`${caches.startOfKey(context.frame)}fragment`, notes.large).add(name);
        for (const [index, part] of parts.entries()) addPart(key, values[index], part.text);
        return key;
      };
      const key = keyNow().text as string;
      const depth = context.isAsync && seconds > 0 ? context.recordingDepth : undefined;
      known.set(digest, true);
      const accepts = (entry: Entry): boolean => hasKnownBody(entry) && suitsVisitor(entry, context);
      const found = cache.claim(key, { depth, accepts, notes, lifetime: context.lifetime });
      if (isThenable(found)) context.pinVariables();
      return andThen(found, (claim) => {
        const isKeyUnchanged = (): boolean => {
          const now = keyNow();
          now.ifOutdated(() => cache.drop(key));
          return now.text === key;
        };
        if (isLease(claim)) return recordUnder(claim, seconds, body, digest, context, isKeyUnchanged);
        // An entry that another render has just made comes unchecked.
        const recording = suitsVisitor(claim, context) ? claim.recording : undefined;
        return recording === undefined ? context.render(body) : replay(recording);
      });
    },
  };
}

export function createCacheLibrary(caches: Caches): Library {
  const known: KnownBodies = new RecentMap(1000);
  return new Library().tag("cache", (token, parser) => parseCacheTag(caches, known, token, parser));
}
