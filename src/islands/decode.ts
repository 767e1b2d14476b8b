// The server and the browser both render from decoded props, so that the two cannot differ.
import { unflatten } from "devalue";

/** Props as devalue flattens them. */
export type EncodedProps = unknown[];

export function decodeProps(encoded: EncodedProps): Record<string, unknown> {
  return unflatten(encoded, {
    // A decimal, or with an instant a day or a time. Each prints as it did.
    Printed: ([text, json, instant]: [string, string, number?]) =>
      Object.assign(instant === undefined ? {} : new Date(instant), { toString: () => text, toJSON: () => json }),
  });
}
