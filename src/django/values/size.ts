import { errors, type Limits } from "../../tree/index.js";

/** The one check of `limits.requestedSize`. `what` starts the error's sentence. */
export function checkSize(size: number, what: string, { requestedSize }: Limits): void {
  if (size > requestedSize) throw errors.limit("requestedSize", requestedSize, what);
}
