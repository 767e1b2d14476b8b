/** A short name for a text, the same on the server and in the browser. Not cryptographic. */
export function checksum(text: string): string {
  let low = 1;
  let high = 1;
  for (let index = 0; index < text.length; index++) {
    low = Math.imul(low ^ text.charCodeAt(index), 2654435761);
    high = Math.imul(high ^ (low >>> 15), 1597334677);
  }
  return (low >>> 0).toString(36) + (high >>> 0).toString(36);
}
