import { once } from "node:events";
import { Agent, type IncomingMessage, request } from "node:http";

/** One request, with text that only its right answer holds. */
export interface Visit {
  readonly path: string;
  readonly form?: Readonly<Record<string, string>>;
  readonly expected: string;
  /** Default: 200. */
  readonly status?: number;
  /** The client goes as soon as it has that text. */
  readonly leaves?: boolean;
}

const agent = new Agent({ keepAlive: true });

/** Gives the answer's text, and throws unless it is the expected one. */
export async function visit(origin: string, { path, form, expected, status = 200, leaves }: Visit): Promise<string> {
  const headers = form && { "content-type": "application/x-www-form-urlencoded", origin };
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
export function nthVisit(n: number, styleUrl: string): Visit {
  // A write changes every cache key.
  if (n % 200 === 199)
    return { path: "/people/2/edit/", form: { name: "Björn", role: `Lead ${n}` }, expected: `Lead ${n} ` };
  // The page's slow panel holds a connection for long, so few clients stay for it.
  if (n % 100 === 50) return { path: "/", expected: "Design: 2" };
  const mix: Visit[] = [
    { path: "/", expected: "Counting…", leaves: true },
    { path: "/people/?q=design", expected: "2 people" },
    { path: "/people/?q=zoe", expected: "Zoë Martin" },
    { path: `/people/?q=nobody${n}`, expected: `“nobody${n}”` },
    { path: "/people/3/edit/", expected: 'value="Chiara Romano"' },
    { path: "/people/new/", form: { name: `Name ${n}`, email: "no" }, expected: `value="Name ${n}"` },
    { path: styleUrl, expected: ".editor" },
  ];
  return mix[n % mix.length] as Visit;
}
