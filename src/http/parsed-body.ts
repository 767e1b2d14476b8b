import { errors } from "../tree/index.js";

function fieldsOf(name: string, value: unknown): [string, string][] {
  if (typeof value !== "object" || value === null) return [[name, String(value ?? "")]];
  const isList = Array.isArray(value) && value.every((item) => typeof item !== "object");
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(isList ? name : `${name}[${key}]`, item));
}

/** What a framework made of a body, and what the request said of it. */
export interface ParsedBody {
  readonly value: unknown;
  readonly contentType: string;
  /** Of the bytes that were parsed, where that is known. */
  readonly length: number | undefined;
}

/** JavaScript sorts such keys first. */
const INDEX_KEY = /"\d+":/;

function restoreText(text: string, { contentType, length }: ParsedBody, isJson: boolean): [Buffer, boolean] {
  const charset = /charset="?([\w-]+)/i.exec(contentType)?.[1]?.toLowerCase() ?? "utf-8";
  const bytes = Buffer.from(text, charset === "iso-8859-1" ? "latin1" : "utf8");
  // A JSON parser gives text only for a body that is one string, which is longer by its quotes.
  if (isJson && bytes.length !== length && Buffer.byteLength(JSON.stringify(text)) === length)
    return [Buffer.from(JSON.stringify(text)), true];
  const isKnown = /^(?:utf-?8|iso-8859-1)$/.test(charset) && !text.includes("\ufffd");
  return [bytes, isKnown && (length ?? bytes.length) === bytes.length];
}

/** With whether those are surely the bytes that were sent. */
function restore(body: ParsedBody): [bytes: Uint8Array, isSame: boolean] {
  const { value, contentType, length } = body;
  if (value instanceof Uint8Array) return [value, true];
  const type = contentType.replace(/;.*/s, "").trim().toLowerCase();
  const isJson = /[/+]json$/.test(type);
  if (typeof value === "string") return restoreText(value, body, isJson);
  if (value !== undefined && isJson) {
    const json = JSON.stringify(value);
    // A number with more than 15 digits may have been rounded.
    return [Buffer.from(json), Buffer.byteLength(json) === length && !INDEX_KEY.test(json) && !/\d{16}/.test(json)];
  }
  if (typeof value === "object" && value !== null && type === "application/x-www-form-urlencoded") {
    const isInOrder = Symbol.iterator in value;
    const entries = isInOrder ? [...(value as Iterable<[string, unknown]>)] : Object.entries(value);
    const bytes = Buffer.from(new URLSearchParams(entries.flatMap(([name, each]) => fieldsOf(name, each))).toString());
    const isFlat = isInOrder || entries.every(([name, each]) => typeof each === "string" && !/^\d+$/.test(name));
    return [bytes, isFlat && bytes.length === length];
  }
  throw errors.invalidValue(
    `Other middleware has read this request's ${type || "untyped"} body, and it cannot be restored. Put the adapter before that middleware.`,
  );
}

/** Turns what a framework's parser made of a body back into that body. */
export function restoreBody(body: ParsedBody, onChange: () => void): Uint8Array {
  const [bytes, isSame] = restore(body);
  if (!isSame) onChange();
  return bytes;
}

/** Gives a function that warns the first time that it is called. */
export function createBodyWarning(): () => void {
  let hasWarned = false;
  return () => {
    if (hasWarned) return;
    hasWarned = true;
    process.emitWarning(
      "A view got a body that was put together again from a parser's result, and it may differ from what was sent. Put the djsx adapter before the body parser.",
      "DjsxBodyWarning",
    );
  };
}

/** A stream that makes its bytes only if it is read, so that a request that is not ours costs nothing. */
export function lazyBytes(make: () => Uint8Array | Promise<Uint8Array>): ReadableStream<Uint8Array> {
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    controller.enqueue(await make());
    controller.close();
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

export function statedLength(headers: Headers): number | undefined {
  return headers.has("content-length") && !headers.has("content-encoding")
    ? Number(headers.get("content-length"))
    : undefined;
}
