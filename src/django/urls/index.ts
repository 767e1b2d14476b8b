import { Library } from "../library/index.js";

export type Urls = Readonly<Record<string, string>>;
export type StaticUrl = string | ((path: string) => string);
export function createUrlTags(_urls: Urls | undefined): Library {
  return new Library();
}
export function createStaticLibrary(_options: { staticUrl: StaticUrl; mediaUrl: string }): Library {
  return new Library();
}
