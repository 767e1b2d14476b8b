import type { Endpoint } from "../../jsx/index.js";

/** A file whose URL holds its hash. */
export interface HashedFile {
  readonly contentType: string;
  readonly hash: string;
  readonly body: Uint8Array;
}

/** A proxy that compresses may have made the tag weak. */
function isHeld(request: Request, etag: string): boolean {
  const held = request.headers.get("if-none-match")?.split(",") ?? [];
  return held.some((tag) => [etag, `W/${etag}`, "*"].includes(tag.trim()));
}

/** Serves one asset. Its URL changes with its content, so it can be kept for ever. */
export function assetEndpoint({ contentType, hash, body }: HashedFile): Endpoint {
  return {
    get(request) {
      const etag = `"${hash}"`;
      const headers = new Headers({ etag, "cache-control": "public, max-age=31536000, immutable" });
      if (isHeld(request, etag)) return new Response(null, { status: 304, headers });
      headers.set("content-type", contentType);
      headers.set("content-length", String(body.byteLength));
      headers.set("x-content-type-options", "nosniff");
      // Opened on its own, such a file is a document whose scripts would run as the site.
      if (/xml|html/.test(contentType)) headers.set("content-security-policy", "sandbox");
      return new Response(body as Uint8Array<ArrayBuffer>, { headers });
    },
  };
}
