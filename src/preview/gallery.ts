// Answers the gallery's requests, from a catalogue that follows the project's files.
import { randomUUID } from "node:crypto";
import type { IncomingMessage, Server, ServerResponse } from "node:http";
import { stripVTControlCharacters } from "node:util";
import { contentTypeOf, textResponse } from "../engine/index.js";
import { errorPageFor, sendWebResponse, toWebRequest, urlFor } from "../http/index.js";
import { type Catalogue, openCatalogue } from "./catalogue.js";
import { factsOf } from "./components/index.js";
import {
  componentPage,
  EVENTS,
  examplePage,
  FILES,
  liveScript,
  missingPage,
  overviewPage,
  viewOf,
} from "./pages/index.js";
import { renderExample } from "./render.js";
import { type Runner, startRunner } from "./runners/index.js";
import { staticFile } from "./static-files.js";

/** Any other name that leads here is a stranger's, as in DNS rebinding. */
const OWN_HOST = /^(?:127\.0\.0\.1|localhost)(?::\d+)?$/i;
const PAGE = /^\/(?:$|(examples|frames|components)\/(.+))/;
/** Milliseconds: between two looks at the files, and for an editor to finish a save. */
const [POLL, PAUSE] = [250, 100];
const NO_STORE = { "cache-control": "no-store" };
const POLICY = { "content-security-policy": "default-src 'self'; base-uri 'none'; frame-ancestors 'self'" };

function plainText(status: number, text: string): Response {
  return textResponse(`${text}\n`, "text/plain; charset=utf-8", status);
}

export class Gallery {
  #runner!: Runner;
  #catalogue: Promise<Catalogue> | undefined;
  #latest: Promise<unknown> = Promise.resolve();
  /** Names the state of the files. A page that was made from another reloads itself. */
  #version = randomUUID();
  #announcement: NodeJS.Timeout | undefined;
  readonly #listeners = new Set<ServerResponse>();
  readonly #config: string | undefined;

  constructor(config: string | undefined) {
    this.#config = config;
  }

  /** Throws if the project cannot be opened. Gives what the user should know. */
  async start(server: Server): Promise<string | undefined> {
    this.#runner = await startRunner(() => this.#noteChange(), server);
    await this.#open();
    setInterval(() => this.#listeners.size > 0 && this.#runner.settle().catch(console.error), POLL).unref();
    return this.#runner.notice;
  }

  async answer(incoming: IncomingMessage, response: ServerResponse): Promise<void> {
    const send = (answer: Response): Promise<void> => sendWebResponse(response, answer);
    if (!OWN_HOST.test(incoming.headers.host ?? ""))
      return send(plainText(403, "The gallery answers only at 127.0.0.1."));
    const request = toWebRequest(response, urlFor(incoming, false));
    const { pathname } = new URL(request.url);
    if (!isWellFormed(pathname)) return send(plainText(400, "This URL is not well formed."));
    if (pathname === EVENTS) return this.#listen(response);
    const own = FILES.get(pathname);
    if (own !== undefined) return send(textResponse(own, contentTypeOf(pathname), 200, NO_STORE));
    const isPage = PAGE.test(pathname) && (request.method === "GET" || request.method === "HEAD");
    if (isPage) await this.#runner.settle();
    const version = this.#version;
    try {
      const catalogue = await this.#open();
      const page = isPage ? await this.#page(catalogue, request, version) : undefined;
      const found =
        page ??
        (await catalogue.engine.handle(request, { locals: catalogue.data.locals as object })) ??
        staticFile(catalogue.engine, pathname);
      if (found !== undefined) return await send(found);
      const giveUp = (): Promise<void> => {
        if (pathname === "/favicon.ico") return send(new Response(null, { status: 204 }));
        if (!isPage) return send(plainText(404, "Not found. The gallery does not run the app's routes."));
        return send(this.#html(missingPage(viewOf(catalogue, request, version, this.#runner.notice)), 404, POLICY));
      };
      if (this.#runner.serve === undefined) await giveUp();
      else this.#runner.serve(incoming, response, giveUp);
    } catch (error) {
      const html = stripVTControlCharacters(await errorPageFor(error, {}).text());
      await send(this.#html(withLiveScript(html, version), 500));
    }
  }

  #html(html: string, status = 200, headers: object = {}): Response {
    return textResponse(html, "text/html; charset=utf-8", status, { ...NO_STORE, ...headers });
  }

  async #page(catalogue: Catalogue, request: Request, version: string): Promise<Response | undefined> {
    const [, kind, id = ""] = PAGE.exec(new URL(request.url).pathname) ?? [];
    const view = viewOf(catalogue, request, version, this.#runner.notice);
    const { engine, entries, withoutExample } = catalogue;
    if (kind === undefined) return this.#html(overviewPage(view), 200, POLICY);
    if (kind === "components") {
      const subject = withoutExample.find(({ name }) => name === decodeURIComponent(id));
      return subject && this.#html(componentPage(view, await factsOf(engine, subject)), 200, POLICY);
    }
    const entry = entries.find((each) => decodeURIComponent(each.id) === decodeURIComponent(id));
    if (entry === undefined) return undefined;
    if (kind === "examples") {
      const facts = await Promise.all(entry.subjects.map((subject) => factsOf(engine, subject)));
      return this.#html(examplePage(view, entry, facts), 200, POLICY);
    }
    const html = await renderExample(catalogue, entry, view.language, request);
    this.#runner.notePage?.(html);
    return this.#html(withLiveScript(html, version));
  }

  #open(): Promise<Catalogue> {
    // One at a time, as each registers the components that it finds.
    const open = (): Promise<Catalogue> => openCatalogue(this.#runner, this.#config);
    this.#catalogue ??= this.#latest = this.#latest.then(open, open);
    return this.#catalogue;
  }

  #noteChange(): void {
    this.#catalogue = undefined;
    this.#version = randomUUID();
    clearTimeout(this.#announcement);
    this.#announcement = setTimeout(() => {
      for (const listener of this.#listeners) listener.write(`data: ${this.#version}\n\n`);
    }, PAUSE);
  }

  #listen(response: ServerResponse): void {
    response.writeHead(200, { "content-type": "text/event-stream", ...NO_STORE });
    response.write(`retry: 1000\ndata: ${this.#version}\n\n`);
    this.#listeners.add(response.on("close", () => this.#listeners.delete(response)));
  }
}

function isWellFormed(pathname: string): boolean {
  try {
    return !decodeURIComponent(pathname).includes("\0");
  } catch {
    return false;
  }
}

function withLiveScript(html: string, version: string): string {
  const end = html.lastIndexOf("</body>");
  return end === -1 ? html + liveScript(version) : html.slice(0, end) + liveScript(version) + html.slice(end);
}
