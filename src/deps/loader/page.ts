/** The server wraps the loader in a function that has this parameter. */
declare const ASSET_PREFIX: string;

export const prefix: string = new URL(ASSET_PREFIX, location.href).href;

/** The page's nonce. A fragment comes with another response, whose nonce means nothing here. */
export const nonce: string = document.currentScript?.nonce ?? "";

export function all<Found extends Element>(selector: string): Found[] {
  return [...document.querySelectorAll<Found>(selector)];
}
