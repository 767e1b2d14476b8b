/** htmx 2 has the response in `serverResponse`, and htmx 4 in `ctx.text`. */
interface Detail {
  serverResponse: string;
  readonly xhr: object;
  readonly ctx?: { text: string };
}

const TAIL =
  /[<]script type="application\/json" data-djsx(?: nonce="([^"]*)")?>([^<]*)<.script>[<]script [^<]*<.script>\s*$/;
const held = new WeakMap<object, HTMLScriptElement>();

function hold(html: string, request: object): string {
  return html.replace(TAIL, (_, nonce = "", text) => {
    held.set(request, Object.assign(document.createElement("script"), { type: "application/json", nonce, text }));
    return "";
  });
}

function on(event: string, listener: (detail: Detail) => void): void {
  addEventListener(`htmx:${event}`, (fired) => listener((fired as CustomEvent<Detail>).detail));
}

/**
 * Takes our two scripts out of each response until it is swapped in. Then `hx-select` and out-of-band
 * swaps cannot drop the manifest, and htmx does not run a loader that has the wrong nonce.
 */
export function watchHtmx(apply: (manifest: HTMLScriptElement) => void): void {
  const release = ({ ctx, xhr }: Detail): void => {
    const manifest = held.get(ctx ?? xhr);
    if (held.delete(ctx ?? xhr)) apply(manifest as HTMLScriptElement);
  };
  on("beforeSwap", (detail) => {
    detail.serverResponse &&= hold(detail.serverResponse, detail.xhr);
  });
  on("after:request", ({ ctx }) => {
    if (ctx) ctx.text = hold(ctx.text, ctx);
  });
  on("afterSwap", release);
  on("after:swap", release);
}
