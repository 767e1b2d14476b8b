// What a browser sent, from any of the shapes in which servers hand it over.
import { isObject, MalformedBody, RefusedBody, withBodyRead } from "../engine/index.js";
import { errors } from "../tree/index.js";

export type Entry = string | File;

export interface BodyLimits {
  readonly maxBodySize: number;
  readonly maxFields: number;
}

/** Node's request, with what Express's parsers and multer add to it. */
interface NodeRequest extends AsyncIterable<Uint8Array> {
  readonly method: string;
  readonly url: string;
  readonly headers: Readonly<Record<string, string | undefined>>;
  readonly readableDidRead: boolean;
  readonly readableEnded: boolean;
  readonly body?: unknown;
  readonly file?: MulterFile;
  readonly files?: Readonly<Record<string, MulterFile[]>> | MulterFile[];
}

interface MulterFile {
  readonly fieldname: string;
  readonly buffer?: Uint8Array;
}

type Pairs = Iterable<readonly [name: string, value: unknown]>;

/** A body can be read once, and a page may have several forms. */
const bodies = new WeakMap<object, Promise<Pairs>>();

function tooLarge(limit: number): RefusedBody {
  return new RefusedBody(413, `The request's body is over the form's maxBodySize of ${limit} bytes.`);
}

async function readRequest(request: Request, limit: number): Promise<Pairs> {
  const hasBody = request.method !== "GET" && request.method !== "HEAD" && request.headers.has("content-type");
  if (!hasBody) return new URL(request.url).searchParams;
  const read = await withBodyRead(request, limit);
  if (read === undefined) throw tooLarge(limit);
  return read.formData();
}

function pairsOfParsed(body: unknown): Pairs {
  if (body instanceof URLSearchParams || body instanceof FormData) return body;
  if (!isObject(body))
    throw new MalformedBody(
      "The request's body is not a form, or no parser has read it. A form also binds to the request itself.",
    );
  // Some parsers give objects whose prototype is an empty one of their own.
  if (Object.getPrototypeOf(Object.getPrototypeOf(body) ?? Object.prototype) !== null)
    throw errors.invalidValue(
      "bind takes a Request, Node's request, FormData, URLSearchParams or a parsed body. In Hono give c.req.raw, and in Fastify request.body.",
    );
  return Object.entries(body).flatMap(([name, value]) => [value].flat().map((each) => [name, each] as const));
}

async function readNodeRequest(request: NodeRequest, limit: number): Promise<Pairs> {
  const { method, url, headers, file = [], files = [] } = request;
  const hasBody = method !== "GET" && method !== "HEAD" && headers["content-type"] !== undefined;
  if (!hasBody) return new URLSearchParams(/\?(.*)/s.exec(url)?.[1]);
  if (!request.readableDidRead && !request.readableEnded) {
    const stated = ["content-type", "content-length"].map((name): [string, string] => [name, headers[name] ?? ""]);
    const init = { method: "POST", headers: stated, body: request as unknown as BodyInit, duplex: "half" };
    return readRequest(new Request("http://localhost/", init), limit);
  }
  const uploads = [file, ...Object.values(files)].flat();
  if (uploads.some(({ buffer }) => buffer === undefined))
    throw errors.invalidValue("A form takes uploads from memory. Use multer's memoryStorage, or no parser at all.");
  return [...pairsOfParsed(request.body), ...uploads.map((upload) => [upload.fieldname, upload] as const)];
}

function pairsOf(source: unknown, limit: number): Pairs | Promise<Pairs> {
  const isNodeRequest = isObject(source) && Symbol.asyncIterator in source && "headers" in source;
  if (!(source instanceof Request) && !isNodeRequest) return pairsOfParsed(source);
  const pairs =
    bodies.get(source) ??
    (source instanceof Request ? readRequest(source, limit) : readNodeRequest(source as unknown as NodeRequest, limit));
  bodies.set(source, pairs);
  return pairs;
}

function fileOf(bytes: unknown, name: unknown, type: unknown): File {
  return new File([bytes as BlobPart], String(name ?? ""), { type: String(type ?? "") });
}

/** A client can send any object that JSON can hold, so only bytes or a function show that one is a parser's file. */
async function entryOf(value: unknown): Promise<Entry | undefined> {
  if (value === null || value === undefined) return undefined;
  if (typeof value !== "object") return String(value);
  if (value instanceof File) return value;
  if (value instanceof Date) return value.toJSON();
  // @fastify/multipart's "keyValues" keeps nothing but the bytes.
  if (value instanceof Uint8Array) return fileOf(value, value.length > 0 ? "upload" : "", "");
  const part = value as Readonly<Record<string, unknown>>;
  const named = (bytes: unknown, name: unknown): File => fileOf(bytes, name, part.mimetype);
  if (part.buffer instanceof Uint8Array) return named(part.buffer, part.originalname);
  if (typeof part.toBuffer === "function") return named(await part.toBuffer(), part.filename);
  return part.type === "field" && typeof part.value === "string" ? part.value : undefined;
}

/** The values that were sent under each of `names`. */
export async function readSubmission(
  source: unknown,
  names: readonly string[],
  { maxBodySize, maxFields }: BodyLimits,
): Promise<Map<string, Entry[]>> {
  const submission = new Map(names.map((name): [string, Entry[]] => [name, []]));
  let count = 0;
  let size = 0;
  for (const [name, value] of await pairsOf(source, maxBodySize)) {
    if (++count > maxFields)
      throw new RefusedBody(413, `The request's body has more values than the form's maxFields of ${maxFields}.`);
    const entry = await entryOf(value);
    if (entry === undefined) continue;
    size += typeof entry === "string" ? entry.length : entry.size;
    if (size > maxBodySize) throw tooLarge(maxBodySize);
    submission.get(name)?.push(entry);
  }
  return submission;
}
