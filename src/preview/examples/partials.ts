// Finds a template's partials among its tokens, which works even if it does not parse.
import { splitWords, tokenize } from "../../django/index.js";

export interface PartialRange {
  readonly name: string;
  /** With its tags, and without them. */
  readonly outer: readonly [start: number, end: number];
  readonly inner: readonly [start: number, end: number];
  /** The `{% block %}` that it stands in. */
  readonly block: string | undefined;
}

interface Tag {
  readonly words: readonly string[];
  readonly start: number;
  readonly end: number;
}

function tagsIn(text: string): Tag[] {
  const tags: Tag[] = [];
  let isComment = false;
  for (const { kind, contents, offset } of tokenize(text, { multilineTags: "tags", hasRichArguments: () => false })) {
    if (kind !== "tag") continue;
    const words = splitWords(contents);
    if (words[0] === "comment" || words[0] === "endcomment") isComment = words[0] === "comment";
    else if (!isComment)
      tags.push({
        words,
        start: text.lastIndexOf("{%", offset),
        end: text.indexOf("%}", offset + contents.length) + 2,
      });
  }
  return tags;
}

export function partialsIn(text: string): PartialRange[] {
  const found: { name: string; start: Tag; end?: Tag; block: string | undefined }[] = [];
  const blocks: (string | undefined)[] = [];
  for (const tag of tagsIn(text)) {
    const [kind, name] = tag.words;
    if (kind === "block") blocks.push(name);
    else if (kind === "endblock") blocks.pop();
    else if (kind === "partialdef" && name !== undefined) found.push({ name, start: tag, block: blocks.at(-1) });
    else if (kind === "endpartialdef") Object.assign(found.findLast(({ end }) => !end) ?? {}, { end: tag });
  }
  return found.map(({ name, start, end, block }, index) => {
    // One that is never closed ends where the next starts.
    const next = found[index + 1]?.start.start ?? text.length;
    return { name, block, outer: [start.start, end?.end ?? next], inner: [start.end, end?.start ?? next] };
  });
}

/** The template without the partials that this one does not need, so that their mistakes stay theirs. Lines stay. */
export function isolate(text: string, name: string): string {
  const all = partialsIn(text);
  const kept = new Set(all.filter((each) => each.name === name));
  for (const { outer } of kept) {
    const called = tagsIn(text.slice(...outer)).map(({ words: [kind, target = ""] }) =>
      kind === "partial" ? target : kind === "include" && /#(.+)["']$/.exec(target)?.[1],
    );
    const overlaps = ([start, end]: PartialRange["outer"]): boolean => start < outer[1] && end > outer[0];
    for (const each of all) if (called.includes(each.name) || overlaps(each.outer)) kept.add(each);
  }
  return all.reduce((result, each) => {
    const [start, end] = each.outer;
    return kept.has(each)
      ? result
      : result.slice(0, start) + text.slice(start, end).replace(/[^\n]/g, " ") + result.slice(end);
  }, text);
}
