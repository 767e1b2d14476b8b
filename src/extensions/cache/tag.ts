import {
  type Body,
  Library,
  type TagContext,
  type TagNode,
  type TagParser,
  type TagToken,
} from "../../django/index.js";
import { andThen, attempt, errors, type MaybePromise, type Recording, replay, suggest } from "../../tree/index.js";
import { type Caches, DEFAULT_CACHE } from "./caches.js";
import { keyOf, presentationOf } from "./key.js";
import { isLease, type Lease } from "./shared-cache.js";

function secondsOf(value: unknown, context: TagContext): number {
  if (value === null) return Number.POSITIVE_INFINITY;
  const text =
    typeof value === "number" || typeof value === "boolean" ? String(Math.trunc(Number(value))) : context.format(value);
  if (/^\s*[+-]?\d+(\.0)?\s*$/.test(text)) return Number(text);
  throw errors.syntax(`{% cache %} takes its time in whole seconds, or None for no expiry, not '${text}'.`);
}

/** Plain data goes into the key whole. An object counts by its own text, as in Django, if it has one. */
function keyPartOf(value: unknown, written: string): string {
  const key = keyOf(value);
  if (key !== undefined) return key;
  const print = (value as object).toString;
  if (typeof value === "object" && print !== Object.prototype.toString && !Array.isArray(value)) return String(value);
  throw errors.invalidValue(
    `{% cache %} cannot tell one '${written}' from another. Vary on one of its fields, such as ${written}.id.`,
  );
}

function recordUnder(lease: Lease, seconds: number, body: Body, context: TagContext): MaybePromise<unknown> {
  return attempt<Recording, unknown>(
    () => context.record(body),
    (recording) => {
      lease.release({ recording }, seconds);
      return replay(recording);
    },
    (error) => {
      lease.release();
      throw error;
    },
  );
}

function parseCacheTag(caches: Caches, { args }: TagToken, parser: TagParser): TagNode {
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
  return {
    render(context) {
      const seconds = secondsOf(context.resolve(duration), context);
      const cacheName = using === undefined ? DEFAULT_CACHE : String(context.resolve(using));
      const cache = caches.get(cacheName);
      if (cache === undefined)
        throw errors.syntax(
          `No cache is named '${cacheName}'.${suggest(cacheName, caches.keys())} Add it to the 'caches' setting.`,
        );
      const values = parts.map((part) => keyPartOf(context.resolve(part), part.text));
      const key = keyOf(["fragment", name, values, presentationOf(context.environment)]) as string;
      return andThen(cache.claim(key, context.isAsync && !context.isRecording), (claim) => {
        if (isLease(claim)) return recordUnder(claim, seconds, body, context);
        return claim.recording === undefined ? context.render(body) : replay(claim.recording);
      });
    },
  };
}

export function createCacheLibrary(caches: Caches): Library {
  return new Library().tag("cache", (token, parser) => parseCacheTag(caches, token, parser));
}
