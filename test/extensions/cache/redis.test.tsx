import KeyvRedis, { type RedisClientType } from "@keyv/redis";
import Keyv from "keyv";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { engineWith } from "../../components/render.js";
import { ROOT, run } from "../../support/project.js";
import { hasRedis, type Redis, startRedis } from "../../support/redis.js";
import { counted } from "./counted.js";

describe.skipIf(!hasRedis())("a cache in Redis", () => {
  let redis: Redis;
  const stores: KeyvRedis<unknown>[] = [];

  beforeEach(async () => {
    redis = await startRedis();
  });

  afterEach(async () => {
    await Promise.all(stores.splice(0).map((store) => store.disconnect(true)));
    await redis.stop();
  });

  function site(cacheTimeout: number) {
    const store = new KeyvRedis(redis.url);
    stores.push(store);
    const errors: unknown[] = [];
    const { C, count } = counted({ template: "{{ v }}" }, { ttl: 60 });
    const engine = engineWith({
      cache: new Keyv(store),
      cacheTimeout,
      onCacheError: (error) => void errors.push(error),
    });
    const show = (v: string) => engine.renderAsync(<C v={v} />);
    const client = () => store.getClient() as Promise<RedisClientType>;
    const keys = async () => (await client()).keys("*");
    const stored = (v: string) =>
      vi.waitFor(async () => {
        await show(v);
        const before = count.renders;
        expect(await keys()).not.toEqual([]);
        expect([await show(v), count.renders]).toEqual([v, before]);
      }, 30_000);
    return { client, errors, count, show, keys, stored };
  }

  test("is shared by processes, each with its own users, ids and release", async () => {
    const visit = async (user: string, release: string) =>
      JSON.parse(
        await run(
          process.execPath,
          ["--import", "tsx", "test/extensions/cache/server.ts", redis.url, user, release],
          ROOT,
        ),
      );
    const first = await visit("ann", "1");
    const [second, other] = await Promise.all([visit("ann", "1"), visit("bob", "1")]);
    const next = await visit("ann", "2");
    expect([first, second, other, next].map(({ rendered }) => rendered.length)).toEqual([1, 0, 1, 1]);
    const ID = / id="\w+"/;
    expect(second.html.replace(ID, "")).toBe(first.html.replace(ID, ""));
    expect(second.html.match(ID)[0]).not.toBe(first.html.match(ID)[0]);
    for (const part of [`>${first.pid}</b>`, "badge()", "--release:1"]) expect(second.html).toContain(part);
    expect(other.html).toMatch(new RegExp(`bob <b id="\\w+">${other.pid}</b><i>ann</i>`));
    expect(next.html).toContain("--release:2");
  }, 120_000);

  test("gets one render for concurrent misses, and the entry's time to live", async () => {
    const { client, count, show, keys } = site(30_000);
    expect(new Set(await Promise.all(Array.from({ length: 50 }, () => show(":a"))))).toEqual(new Set([":a"]));
    expect(count.renders).toBe(1);
    await vi.waitFor(async () => expect(await keys()).toHaveLength(1), 30_000);
    const ttl = await (await client()).pTTL((await keys())[0] as string);
    expect(ttl > 0 && ttl <= 60_000).toBe(true);
  });

  test.each([
    ["stops", () => redis.stop(), () => redis.restart()],
    ["hangs", () => redis.freeze(), () => redis.resume()],
  ])("that %s is reported, pages still render, and it is used again once it is back", async (_, fail, mend) => {
    const { errors, show, stored } = site(200);
    await stored("a");
    errors.length = 0;
    await fail();
    for (const v of ["a", "b", "c", "d", "e"]) expect(await show(v)).toBe(v);
    expect(errors).not.toEqual([]);
    await mend();
    await stored("f");
  });

  test("that is down from the start lets pages render", async () => {
    await redis.stop();
    const { errors, show, stored } = site(200);
    expect(await show("a")).toBe("a");
    expect(errors).not.toEqual([]);
    await redis.restart();
    await stored("a");
  });
});
