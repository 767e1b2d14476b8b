import { folderWith } from "../engine/folders.js";

export { folderWith };

export const BARE = { deps: "ignore" } as const;

/** A folder for `localeDirs`, with German messages. */
export function german(messages: Record<string, string>, locale = "de"): string {
  const entries = Object.entries(messages).map(([id, text]) => `msgid "${id}"\nmsgstr "${text}"\n`);
  return folderWith({ [`${locale}/LC_MESSAGES/django.po`]: entries.join("\n") });
}
