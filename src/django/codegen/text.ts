import { quote } from "./quote.js";

/** The statement that writes a template's own text. Neighbouring pieces have been joined. */
export function emitText(text: string): string {
  return `o.html += ${quote(text)};\n`;
}
