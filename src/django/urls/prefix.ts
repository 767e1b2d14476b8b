import { quote } from "./quote.js";

const ORIGIN = /^(?:[a-z][a-z\d+.-]*:)?\/\/[^/]*/i;
const URL_CHARACTERS = "/#%[]=:;$&()+,!?*@'";

/** A prefix setting as Django reads it: quoted, and from the site's root unless it names a host. Ends in a slash. */
export function readPrefix(value: string): string {
  const rooted = value.startsWith("/") || ORIGIN.test(value) ? value : `/${value}`;
  return quote(rooted.endsWith("/") ? rooted : `${rooted}/`, URL_CHARACTERS);
}

/** A file's URL. As with Django's staticfiles app, a leading slash does not leave the prefix. */
export function joinPrefix(prefix: string, path: string): string {
  const origin = ORIGIN.exec(prefix)?.[0] ?? "";
  const segments = (prefix.slice(origin.length) + quote(path.replaceAll("\\", "/"), "/!*()'")).split("/");
  const kept: string[] = [];
  for (const segment of segments) {
    if (segment === "..") kept.pop();
    else if (segment !== "." && segment !== "") kept.push(segment);
  }
  const isFolder = /^\.{0,2}$/.test(segments.at(-1) as string);
  return [origin, ...kept, ...(isFolder ? [""] : [])].join("/");
}
