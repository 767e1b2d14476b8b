import { type Environment, escapeHtml, SafeString } from "../../../tree/index.js";
import { codePoints, SPACES } from "../../values/index.js";
import { escaperFor } from "../escaping.js";
import { intArgument } from "../operands.js";
import { emailLink, webLink } from "./addresses.js";
import { addressIn } from "./punctuation.js";

const WORD = new RegExp(`[^${SPACES}<>"']+`, "g");
const MAY_BE_ADDRESS = /[.@:]/;

function shorten(address: string, length: number | undefined): string {
  if (length === undefined) return address;
  const characters = codePoints(address);
  return characters.length > length ? `${characters.slice(0, Math.max(0, length - 1)).join("")}…` : address;
}

function linkAddresses(value: string | SafeString, length: number | undefined, environment: Environment): SafeString {
  const text = value.toString();
  const toHtml = escaperFor(value, environment);
  let html = "";
  let copied = 0;
  for (const { 0: word, index } of text.matchAll(WORD)) {
    if (!MAY_BE_ADDRESS.test(word)) continue;
    const { start, address } = addressIn(word);
    const url = webLink(address);
    const href = url ?? emailLink(address);
    if (href === undefined) continue;
    const attributes = `href="${escapeHtml(href)}"${url === undefined ? "" : ' rel="nofollow"'}`;
    html += `${toHtml(text.slice(copied, index + start))}<a ${attributes}>${toHtml(shorten(address, length))}</a>`;
    copied = index + start + address.length;
  }
  return new SafeString(html + toHtml(text.slice(copied)));
}

export function urlize(value: string | SafeString, _: unknown, environment: Environment): SafeString {
  return linkAddresses(value, undefined, environment);
}

export function urlizetrunc(value: string | SafeString, length: unknown, environment: Environment): SafeString {
  return linkAddresses(value, intArgument("urlizetrunc", length), environment);
}
