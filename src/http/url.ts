/** The scheme and host that the client asked for, as far as a server knows them. */
export interface Address {
  readonly protocol: string | undefined;
  readonly host: string | undefined;
}

const HOST = /^(?:[\w.-]+|\[[\da-f:.]+\])(?::\d{1,5})?$/i;
const ABSOLUTE_START = /^https?:\/\/[^/?#]*/i;
const RESOLVED_AWAY = /^[^?]*(?:\\|\/(?:\.|%2e){1,2}(?:[/?#]|$))/i;

/** What the nearest proxy that the client spoke to says, and otherwise `direct`. */
export function forwardedAddress(header: (name: string) => unknown, direct: Address): Address {
  const first = (name: string): string | undefined =>
    String(header(name) ?? "")
      .split(",")[0]
      ?.trim() || undefined;
  return { protocol: first("x-forwarded-proto") ?? direct.protocol, host: first("x-forwarded-host") ?? direct.host };
}

/** A request's URL. Whatever the headers hold, they decide no more than its origin. */
export function urlOf({ protocol, host = "" }: Address, target: string): string {
  const isHost = HOST.test(host) && URL.canParse(`http://${host}`);
  const path = target.replace(ABSOLUTE_START, "");
  const scheme = protocol?.toLowerCase() === "https" ? "https" : "http";
  return `${scheme}://${isHost ? host : "localhost"}${path.startsWith("/") ? "" : "/"}${path}`;
}

/**
 * Whether a URL has the very path that the server saw. "/x/../admin/" gets past a server's guard on "/admin/",
 * and must not then reach a view there.
 */
export function isPlainPath(target: string): boolean {
  return !RESOLVED_AWAY.test(target);
}
