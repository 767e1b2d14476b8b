import { once } from "node:events";
import { Agent, type IncomingMessage, request } from "node:http";

/** One request, with text that only its right answer holds. */
export interface Visit {
  readonly path: string;
  readonly form?: Readonly<Record<string, string>>;
  readonly expected: string;
  readonly isFromHtmx?: boolean;
  /** Default: 200. */
  readonly status?: number;
  /** The client goes as soon as it has that text. */
  readonly leaves?: boolean;
}

const agent = new Agent({ keepAlive: true });

/** Gives the answer's text, and throws unless it is the expected one. */
export async function visit(origin: string, given: Visit): Promise<string> {
  const { path, form, expected, isFromHtmx, status = 200, leaves } = given;
  const headers = {
    ...(form && { "content-type": "application/x-www-form-urlencoded", origin }),
    ...(isFromHtmx && { "hx-request": "true" }),
  };
  const sent = request(origin + path, { agent, headers, method: form ? "POST" : "GET", timeout: 10_000 });
  sent.once("timeout", () => sent.destroy(new Error(`${path} got no answer`)));
  sent.end(form && new URLSearchParams(form).toString());
  const [response] = (await once(sent, "response")) as [IncomingMessage];
  let text = "";
  for await (const chunk of response.setEncoding("utf8")) {
    text += chunk;
    if (leaves && text.includes(expected)) break;
  }
  if (response.statusCode === status && text.includes(expected)) return text;
  throw new Error(`${path} gave ${response.statusCode} without '${expected}': ${text.slice(0, 200)}`);
}

/** The `n`th request of a mix of streamed pages, clients that leave halfway, cache hits and misses, fragments, forms and assets. */
export function nthVisit(n: number, scriptUrl: string): Visit {
  if (n % 200 === 199) {
    const form = { "12-name": "Björn", "12-email": "bjorn@example.com", "12-role": `Lead ${n}`, "12-team": "Support" };
    return { path: "/people/12", form, status: 303, expected: "" };
  }
  // The page's slow panel holds a connection for long, so few clients stay for it.
  if (n % 100 === 50) return { path: "/", expected: '<rect width="100%"' };
  const mix: Visit[] = [
    { path: "/", expected: "Counting…", leaves: true },
    { path: "/?q=marketing", isFromHtmx: true, expected: "tomas@example.com" },
    { path: "/?q=zoe&lang=de", isFromHtmx: true, expected: "Zoë Martin bearbeiten" },
    { path: `/?q=nobody${n}`, isFromHtmx: true, expected: `“nobody${n}”` },
    { path: "/people/11", isFromHtmx: true, expected: 'value="Chiara Romano"' },
    {
      path: "/",
      isFromHtmx: true,
      form: { name: `Name ${n}`, email: "no" },
      status: 422,
      expected: `value="Name ${n}"`,
    },
    { path: scriptUrl, expected: "htmx:before:request" },
  ];
  return mix[n % mix.length] as Visit;
}
