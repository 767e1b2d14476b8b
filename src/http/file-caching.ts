/** The status and headers of a response that is about to leave. */
export interface Head {
  readonly status: number;
  readonly headers: Pick<Headers, "get" | "set" | "delete">;
}

const FILE_NAME = /^[^/.]*\.[^/]*$/;
/** Caches take these over `Cache-Control`, or beside it. */
const OTHER_LIFETIMES = [
  "expires",
  "cdn-cache-control",
  "cloudflare-cdn-cache-control",
  "surrogate-control",
  "x-accel-expires",
];

/** Whether a path is a file's, be it known or not. `prefix` is that of the assets, which may name a host. */
export function isFilePath(pathname: string, prefix: string): boolean {
  const folder = prefix.replace(/^[^/]*\/\/[^/]*/, "");
  return pathname.startsWith(folder) && FILE_NAME.test(pathname.slice(folder.length));
}

/** A CDN would hand one visitor's cookie to all, or go on answering 404 once a deploy has brought the file. */
export function makeSafeToCache({ status, headers }: Head): void {
  if (status >= 400) {
    headers.set("cache-control", "no-store");
    for (const name of OTHER_LIFETIMES) headers.delete(name);
  } else if (/public|max-?age/i.test(headers.get("cache-control") ?? "")) headers.delete("set-cookie");
}
