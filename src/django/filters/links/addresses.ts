import { quote } from "../../urls/index.js";
import { lengthOf } from "../../values/index.js";
import { decodeReferences } from "../html/index.js";
import { quoteUrl } from "./quote-url.js";

const MAX_URL_LENGTH = 2048;
const MAX_EMAIL_LENGTH = 320;
const WITH_SCHEME = /^https?:\/\/\[?[\p{L}\p{N}_]/iu;
const LABEL = /^(?!-)[a-z\d\u00a1-\uffff-]{1,63}(?<!-)$/iu;
const CLASSIC_TOP_LEVEL = /^(?:com|edu|gov|int|mil|net|org)$/i;
const TOP_LEVEL = /^(?:\D{2,}|xn--[a-z\d]+)$/i;
const MAILBOX_PART = /^[\w!#$%&*+/=?^`{|}~\u0130\u0131-]+$/iu;
const OCTET = /^(?:25[0-5]|2[0-4]\d|1\d\d|[1-9]?\d)$/;

function isDomain(host: string, topLevel: RegExp): boolean {
  const labels = host.split(".");
  return labels.length > 1 && topLevel.test(labels.at(-1) ?? "") && labels.every((label) => LABEL.test(label));
}

function isBracketedIp(host: string): boolean {
  const octets = /^\[(.*)\]$/.exec(host)?.[1]?.split(".") ?? [];
  return octets.length === 4 && octets.every((octet) => OCTET.test(octet));
}

function isWithoutScheme(address: string): boolean {
  const [host = ""] = address.split("/", 1);
  return /^www\./i.test(address) || (!/^http/i.test(address) && isDomain(host, CLASSIC_TOP_LEVEL));
}

/** The `href` for a web address, or `undefined` if this is none. */
export function webLink(address: string): string | undefined {
  if ((lengthOf(address) ?? 0) > MAX_URL_LENGTH) return undefined;
  if (WITH_SCHEME.test(address)) return quoteUrl(decodeReferences(address));
  return isWithoutScheme(address) ? quoteUrl(`http://${decodeReferences(address)}`) : undefined;
}

/** The `href` for an email address, or `undefined` if this is none. */
export function emailLink(address: string): string | undefined {
  const at = address.indexOf("@");
  if (at === -1 || address.length > MAX_EMAIL_LENGTH) return undefined;
  const [mailbox, host] = [address.slice(0, at), address.slice(at + 1)];
  if (!mailbox.split(".").every((part) => MAILBOX_PART.test(part))) return undefined;
  if (!isDomain(host, TOP_LEVEL) && !isBracketedIp(host)) return undefined;
  return `mailto:${quote(mailbox)}@${quote(host)}`;
}
