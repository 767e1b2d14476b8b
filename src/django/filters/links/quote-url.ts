import { quote } from "../../urls/index.js";
import { percentDecode, URL_DELIMITERS } from "../percent-encoding.js";

const URL_PARTS = /^([^:]*):\/\/([^/?#]*)([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/s;

/** Decoding first keeps what was already encoded from being encoded twice. */
function requote(text: string): string {
  return quote(percentDecode(text), URL_DELIMITERS);
}

function requoteField(text: string): string {
  // Django decodes twice: once as it parses the query, and once as it does any other part.
  return quote(percentDecode(percentDecode(text.replaceAll("+", " "))), " ").replaceAll(" ", "+");
}

function requoteQuery(query: string): string {
  const pairs = query.split("&").filter((pair) => pair !== "");
  return pairs
    .map((pair) => {
      const [name = "", ...value] = pair.split("=");
      return `${requoteField(name)}=${requoteField(value.join("="))}`;
    })
    .join("&");
}

/** Brackets must hold an IPv6 address, and no character may normalize to a delimiter. */
function isSoundAuthority(authority: string): boolean {
  if (/[/?#@:]/.test(authority.replace(/[@:]/g, "").normalize("NFKC"))) return false;
  if (authority.includes("[") !== authority.includes("]")) return false;
  const bracketed = /\[([^\]]*)/.exec(authority)?.[1];
  if (bracketed === undefined || /^v[\da-fA-F]+\../.test(bracketed)) return true;
  const ip = /^([\da-f:.]+)(?:%[^%]+)?$/i.exec(bracketed)?.[1];
  return ip !== undefined && URL.canParse(`http://[${ip}]`);
}

/** Percent-encodes each part of an absolute URL by that part's rules, or all alike where it cannot be split. */
export function quoteUrl(url: string): string {
  const [, scheme = "", authority = "", path = "", query = "", fragment = ""] =
    URL_PARTS.exec(url.replace(/[\t\n\r]/g, "")) ?? [];
  if (!isSoundAuthority(authority)) return requote(url);
  const fields = requoteQuery(query);
  return `${scheme.toLowerCase()}://${requote(authority)}${requote(path)}${fields && `?${fields}`}${fragment && `#${requote(fragment)}`}`;
}
