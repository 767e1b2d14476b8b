import KeyvRedis from "@keyv/redis";
import { createEngine } from "djsx";
import Keyv from "keyv";
import { vendor } from "./vendor.js";

const { REDIS_URL, NODE_ENV } = process.env;

// With its offline queue, the client would hold every command in memory for as long as Redis is down.
const redis = REDIS_URL ? new KeyvRedis({ url: REDIS_URL, disableOfflineQueue: true }) : undefined;

export default createEngine({
  dirs: [new URL("templates", import.meta.url)],
  componentDirs: [new URL("components", import.meta.url)],
  development: NODE_ENV !== "production",
  cache: redis && new Keyv(redis, { namespace: "crew" }),
  extensions: [vendor],
  extensionDefaults: { view: { deps: "fragment" } },
});
