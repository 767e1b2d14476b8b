/**
 * Whether a browser sent this request for a page of another origin. Pages cannot forge `Sec-Fetch-Site` or
 * `Origin`. A request with neither comes from no current browser, so it carries no victim's cookies.
 */
export function isCrossSite({ headers, url }: Request, trustedOrigins: readonly string[]): boolean {
  const origin = headers.get("origin");
  if (origin !== null && trustedOrigins.includes(origin)) return false;
  const site = headers.get("sec-fetch-site");
  if (site !== null) return site !== "same-origin" && site !== "none";
  if (origin === null) return false;
  // Only hosts are compared, as a proxy that ends TLS hides the scheme.
  return !URL.canParse(origin) || new URL(origin).host !== new URL(url).host;
}

export function whyRefused({ headers }: Request): string {
  if (headers.get("origin") !== "null" || headers.get("sec-fetch-site") !== null)
    return "A page of another origin sent this request. The server's trustedOrigins can allow it.";
  return "This request has 'Origin: null', so its page is unknown. The usual cause is 'Referrer-Policy: no-referrer' on a site without HTTPS, as Helmet sets it. Use 'same-origin' there, or HTTPS.";
}
