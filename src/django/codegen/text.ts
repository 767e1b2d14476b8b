import { makeLiteral } from "./constants.js";
import type { Emitter } from "./emitter.js";
import { quote } from "./quote.js";

/** The statement that writes a template's own text. Neighbouring pieces have been joined. */
export function emitText(code: Emitter, text: string): string {
  return `if (o.regions === 0) o.html += ${quote(text)}; else o.add(${code.constant(code.make(makeLiteral, text))});\n`;
}
