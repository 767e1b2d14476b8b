import { SafeString } from "../../tree/index.js";
import type { TagFunction } from "../library/index.js";
import { checkSize, toInt } from "../values/index.js";
import { loremParagraphs, loremWords, TYPICAL_LENGTH } from "./lorem-text.js";

/** `{% lorem [count] [w|p|b] [random] %}` prints filler: words, HTML paragraphs or plain ones. */
export const lorem: TagFunction = (token, parser) => {
  const words = [...token.args];
  const common = words.at(-1) !== "random";
  if (!common) words.pop();
  const method = /^[wpb]$/.test(words.at(-1) ?? "") ? words.pop() : "b";
  if (words.length > 1) throw parser.error("'lorem' is written {% lorem [count] [w|p|b] [random] %}, in that order.");
  const expression = parser.expression(words[0] ?? "1");
  return {
    render(context) {
      const count = Number(toInt(context.resolve(expression)) ?? 1);
      const length = count * TYPICAL_LENGTH[method === "w" ? "word" : "paragraph"];
      checkSize(length, `The length of {% lorem ${count} ${method} %}`, context.environment.limits);
      if (method === "w") return loremWords(count, common).join(" ");
      const paragraphs = loremParagraphs(count, common).map((text) => (method === "p" ? `<p>${text}</p>` : text));
      return new SafeString(paragraphs.join("\n\n"));
    },
  };
};
