import type { Environment } from "../../../tree/index.js";
import type { Expression, TagContext } from "../../library/index.js";
import { isTruthy, toText } from "../../values/index.js";

/** The value of a tag's `context` option. An empty one means no context. */
export function resolveMessageContext(expression: Expression | undefined, context: TagContext): string | undefined {
  const value = expression && context.resolve(expression);
  return isTruthy(value) ? toText(value) : undefined;
}

/** Catalogues hold line breaks as `\n`, whatever the template was saved with. */
export function gettext(
  { translator, language }: Environment,
  message: string,
  messageContext: string | undefined,
): string {
  if (message === "") return "";
  const key = message.includes("\r") ? message.replace(/\r\n?/g, "\n") : message;
  const translation = translator.translate(language, key, messageContext);
  return messageContext !== undefined && translation === key ? message : translation;
}
