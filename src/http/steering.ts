import { isResponse } from "../engine/index.js";
import { TemplateError } from "../tree/index.js";

/** Hono's `HTTPException`, or an error of http-errors. */
export interface HttpError extends Error {
  readonly status: number;
  readonly expose?: boolean;
  readonly headers?: Readonly<Record<string, string>>;
  getResponse?(): Response;
}

/** A `status` alone is not enough: the errors of HTTP clients have that of another server. */
export function isHttpError(thrown: unknown): thrown is HttpError {
  const { status, expose, getResponse } = (thrown ?? {}) as Partial<HttpError>;
  return typeof status === "number" && (typeof expose === "boolean" || typeof getResponse === "function");
}

/** What a component or a view threw to decide the response, without the error that a render put around it. */
export function steeringIn(error: unknown): Response | HttpError | undefined {
  let thrown = error;
  while (thrown instanceof TemplateError) thrown = thrown.cause;
  return isResponse(thrown) || isHttpError(thrown) ? thrown : undefined;
}
