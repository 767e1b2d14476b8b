import { errors } from "../tree/index.js";

function fieldsOf(name: string, value: unknown): [string, string][] {
  if (typeof value !== "object" || value === null) return [[name, String(value ?? "")]];
  const isList = Array.isArray(value) && value.every((item) => typeof item !== "object");
  return Object.entries(value).flatMap(([key, item]) => fieldsOf(isList ? name : `${name}[${key}]`, item));
}

/** Turns what a framework's parser made of a body back into that body. */
export function restoreBody(parsed: unknown, contentType: string): Uint8Array {
  if (parsed instanceof Uint8Array) return parsed;
  const type = contentType.replace(/;.*/s, "").trim().toLowerCase();
  if (parsed !== undefined && /[/+]json$/.test(type)) return Buffer.from(JSON.stringify(parsed));
  if (typeof parsed === "string") return Buffer.from(parsed);
  if (typeof parsed === "object" && parsed !== null && type === "application/x-www-form-urlencoded") {
    const fields = Object.entries(parsed).flatMap(([name, value]) => fieldsOf(name, value));
    return Buffer.from(new URLSearchParams(fields).toString());
  }
  throw errors.invalidValue(
    `Other middleware has read this request's ${type || "untyped"} body, and it cannot be restored. Put the adapter before that middleware.`,
  );
}
