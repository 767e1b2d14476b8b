import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { createTag, type Dependency, distinctTags, moduleTags, type Tag } from "../../deps/index.js";
import { errors, isThenable, type MediaSource, SafeString } from "../../tree/index.js";
import { isObject } from "../check-options.js";
import { isServerModule } from "../discovery/index.js";
import { type FileSources, pathsOfModule } from "../loading/index.js";
import { problemWithAttributes } from "./check-dependency.js";
import { glob, isGlob } from "./glob.js";
import { isWebAddress, type PublicFiles, type Published } from "./public-files.js";
import { parseTags } from "./ready-made-tags.js";

/** Where media are looked for. */
export interface MediaPlaces {
  readonly files: PublicFiles;
  readonly templates: FileSources;
  readonly componentDirs: readonly string[];
  /** The URL of a path that is none of the components' files. */
  staticUrl(path: string): string;
}

/** Turns one entry of a component's `media` into tags. */
class MediaResolver {
  readonly #modules: readonly string[];
  readonly #folders: readonly string[];

  constructor(
    readonly source: MediaSource,
    readonly component: string,
    readonly places: MediaPlaces,
    readonly importedStyles: string[],
  ) {
    this.#modules = pathsOfModule(source.module);
    this.#folders = [...this.#modules.map((module) => dirname(module)), ...places.componentDirs];
  }

  tags(): Tag[] {
    const { entry } = this.source;
    return [typeof entry === "function" ? entry() : entry].flat().flatMap((each) => this.#tagsOf(each));
  }

  #refuse(problem: string): Error {
    return errors.invalidComponent(this.component, `has in its 'media.${this.source.kind}' ${problem}.`);
  }

  #tagsOf(entry: unknown): Tag[] {
    if (entry instanceof SafeString) {
      const tags = parseTags(entry.html);
      if (tags !== undefined) return tags;
      throw this.#refuse(`'${entry.html}'. Ready-made HTML must be whole <script>, <link> or <style> tags`);
    }
    const { kind, mediaType } = this.source;
    const key = kind === "js" ? "src" : "href";
    const hasAttributes = isObject(entry) && !(entry instanceof URL) && !isThenable(entry);
    const { [key]: location, ...others } = hasAttributes ? entry : { [key]: entry };
    if (!(location instanceof URL) && (typeof location !== "string" || location === ""))
      throw this.#refuse(`an entry that is not a path, a URL, a safe() tag or an object with '${key}'`);
    const problem = problemWithAttributes(others);
    if (problem !== undefined) throw this.#refuse(problem);
    const given = others as Dependency["attributes"];
    return this.#filesOf(location).flatMap(({ url, bundled }) => {
      if (kind === "css")
        return createTag({ tag: "link", attributes: { rel: "stylesheet", href: url, media: mediaType, ...given } });
      this.importedStyles.push(...(bundled?.styles ?? []));
      if (bundled?.url !== undefined) return moduleTags(bundled.url, bundled.preloads, given);
      return createTag({ tag: "script", attributes: { src: url, ...given } });
    });
  }

  #filesOf(location: string | URL): Published[] {
    const text = String(location);
    const { files } = this.places;
    if (text.trimStart().startsWith("<")) throw this.#refuse(`the text '${text}'. Mark a ready-made tag with safe()`);
    const isFileUrl = text.startsWith("file:");
    if (!isFileUrl && isWebAddress(text)) return [{ url: text }];
    const candidates = isFileUrl ? [fileURLToPath(text)] : this.#folders.map((folder) => resolve(folder, text));
    const path = candidates.find((candidate) => files.exists(candidate));
    if (path !== undefined) return [this.#publish(path, text)];
    const matches = !isFileUrl && isGlob(text) ? this.#glob(text) : [];
    if (matches.length > 0) return matches;
    if (text.includes("*")) throw this.#refuse(`'${text}', which matches no file that may be served. ${this.#where()}`);
    if (!isFileUrl && !/^\.\.?\//.test(text)) return [{ url: this.places.staticUrl(text) }];
    const known = this.#folders.flatMap((folder) => this.places.templates.namesIn(folder).map((name) => `./${name}`));
    throw errors.componentFileNotFound(text, this.component, known, this.#folders.join(" and in ") || "no folder");
  }

  #where(): string {
    return this.#folders.length === 0 ? "Set 'componentDirs'" : `Looked in ${this.#folders.join(" and in ")}`;
  }

  #publish(path: string, given: string): Published {
    if (this.#modules.includes(path))
      throw this.#refuse(`'${given}', which is its own module. Name the browser's file`);
    const published = this.places.files.publish(path, this.#folders);
    if (published.url === undefined) throw this.#refuse(`'${given}', which ${published.refusal}`);
    return published;
  }

  /** The matches in the first folder that has any, by name. The server's modules are passed over. */
  #glob(pattern: string): Published[] {
    const { files } = this.places;
    for (const cwd of this.#folders) {
      files.watcher?.note(resolve(cwd, dirname(`${pattern.split(/[*?[{]/)[0]}_`)));
      const found = glob(pattern, cwd).flatMap((path) => {
        files.watcher?.note(dirname(path));
        const isServers = this.#modules.includes(path) || isServerModule(path);
        return isServers ? [] : [files.publish(path, this.#folders)].filter(({ url }) => url !== undefined);
      });
      if (found.length > 0) return found;
    }
    return [];
  }
}

/** The tags in the order given, except that each follows those before it in any list. Lists that disagree are just joined. */
function mergeLists(lists: readonly (readonly Tag[])[]): Tag[] {
  const tags = distinctTags(lists.flat());
  const entries = new Map(tags.map((tag) => [tag.key, { tag, earlier: [] as string[] }]));
  for (const list of lists.map(distinctTags))
    for (const [index, { key }] of list.slice(1).entries()) entries.get(key)?.earlier.push((list[index] as Tag).key);
  const merged = new Set<Tag>();
  const started = new Set<Tag>();
  const place = (key: string): boolean => {
    const { tag, earlier } = entries.get(key) as { tag: Tag; earlier: string[] };
    if (started.has(tag)) return merged.has(tag);
    started.add(tag);
    if (earlier.every(place)) merged.add(tag);
    return merged.has(tag);
  };
  return [...([...entries.keys()].every(place) ? merged : tags)];
}

/** The tags for a component's own and inherited media of one kind. `importedStyles` gets the sheets that its scripts import. */
export function resolveMedia(
  sources: readonly MediaSource[],
  component: string,
  places: MediaPlaces,
  importedStyles: string[],
): Tag[] {
  const lists = new Map(sources.map(({ list }) => [list, [] as Tag[]]));
  for (const source of sources)
    lists.get(source.list)?.push(...new MediaResolver(source, component, places, importedStyles).tags());
  return mergeLists([...lists.values()]);
}
