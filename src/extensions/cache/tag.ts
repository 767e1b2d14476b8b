import {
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
  refuseUnsettled,
  replay,
  suggest,
} from "../../tree/index.js";
import { type Caches, DEFAULT_CACHE } from "./caches.js";
import { digestOf, Key } from "./key.js";
import { type Claimant, isLease, type Lease } from "./shared-cache.js";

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
  if (Array.isArray(value) && depth < DEEPEST)
    return value.reduce((sum: Key, item) => addPart(sum, item, written, depth + 1), key.add("list").add(value.length));
  if (isThenable(value)) refuseUnsettled(value);
  const print = (value as object).toString;
  const hasOwnText = typeof print === "function" && print !== Object.prototype.toString && !Array.isArray(value);
  const text = typeof value === "object" && hasOwnText ? String(value) : undefined;
  // Bytes that were read as UTF-8 have lost what tells them apart.
  if (text !== undefined && !text.includes("\ufffd")) return key.add("text").add(text);
  // The render may be able to wait for them.
  refusePromisesIn(value, depth);
  throw errors.invalidValue(
    `{% cache %} cannot tell one '${written}' from another. Vary on one of its fields, such as ${written}.id.`,
  );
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
  return attempt<Recording, unknown>(
    () => context.record(body),
    (recording) => {
      if (recording.isPersonal) lease.decline();
      else lease.release(isKeyUnchanged() ? { recording, body: digest } : undefined, seconds);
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
  const accepts: Claimant["accepts"] = (entry) => entry.body === digest || known.has(String(entry.body));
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
      const found = cache.claim(key, { depth, accepts, notes });
      if (isThenable(found)) context.pinVariables();
      return andThen(found, (claim) => {
        const isKeyUnchanged = (): boolean => {
          const now = keyNow();
          now.ifOutdated(() => cache.drop(key));
          return now.text === key;
        };
        if (isLease(claim)) return recordUnder(claim, seconds, body, digest, context, isKeyUnchanged);
        return claim.recording === undefined ? context.render(body) : replay(claim.recording);
      });
    },
  };
}

export function createCacheLibrary(caches: Caches): Library {
  const known: KnownBodies = new RecentMap(1000);
  return new Library().tag("cache", (token, parser) => parseCacheTag(caches, known, token, parser));
}
