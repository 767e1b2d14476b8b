/** The server wraps the loader in a function that has this parameter. */
declare const ASSET_PREFIX: string;

function resolvePrefix(): string {
  try {
    return new URL(ASSET_PREFIX, location.href).href;
  } catch {
    // An about: or data: page has no address to resolve against, but its inline scripts still run.
    return ASSET_PREFIX;
  }
}

export const prefix: string = resolvePrefix();

export const loader = document.currentScript as HTMLScriptElement | null;

/** The page's nonce. A fragment comes with another response, whose nonce means nothing here. */
export const nonce: string = loader?.nonce ?? "";

export function all<Found extends Element>(selector: string): Found[] {
  return [...document.querySelectorAll<Found>(selector)];
}
