import { type Environment, SafeString } from "../../tree/index.js";
import { escaperFor } from "./escaping.js";

function escapedLines(value: string | SafeString, environment: Environment): string {
  return escaperFor(value, environment)(value.toString()).replace(/\r\n?/g, "\n");
}

export function linebreaks(value: string | SafeString, _: unknown, environment: Environment): SafeString {
  const paragraphs = escapedLines(value, environment).split(/\n\n+/);
  return new SafeString(paragraphs.map((paragraph) => `<p>${paragraph.replaceAll("\n", "<br>")}</p>`).join("\n\n"));
}

export function linebreaksbr(value: string | SafeString, _: unknown, environment: Environment): SafeString {
  return new SafeString(escapedLines(value, environment).replaceAll("\n", "<br>"));
}

export function linenumbers(value: string | SafeString, _: unknown, environment: Environment): SafeString {
  const lines = escaperFor(value, environment)(value.toString()).split("\n");
  const width = String(lines.length).length;
  return new SafeString(lines.map((line, index) => `${String(index + 1).padStart(width, "0")}. ${line}`).join("\n"));
}
