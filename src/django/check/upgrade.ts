import type { Token } from "../library/index.js";
import { tokenize } from "../parse/index.js";

/** `text` takes the place of what stands from `start` to `end`. */
interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const RENAMED = new Map([
  ["component_block", "component"],
  ["endcomponent_block", "endcomponent"],
]);

function nameOf({ contents }: Token): string {
  return contents.split(/\s/, 1)[0] as string;
}

/** The tags that count, which those between `{% comment %}` and its end do not. */
function liveTags(source: string): Token[] {
  const hasRichArguments = (name: string): boolean => name.startsWith("component");
  let isComment = false;
  return tokenize(source, { multilineTags: "tags", hasRichArguments }).filter((token) => {
    if (token.kind !== "tag") return false;
    isComment = isComment ? token.contents !== "endcomment" : nameOf(token) === "comment";
    return !isComment;
  });
}

/** The `{% component %}` tags that have no end, as they had none when `component_block` was the tag with a body. */
function unclosedComponents(tags: readonly Token[]): Token[] {
  const unclosed: Token[] = [];
  const open: Token[] = [];
  for (const tag of tags) {
    const name = nameOf(tag);
    if (!name.startsWith("end")) {
      if (!tag.contents.endsWith("/")) open.push(tag);
      continue;
    }
    const index = open.findLastIndex((each) => `end${nameOf(each)}` === name);
    if (index !== -1) unclosed.push(...open.splice(index).slice(1));
  }
  return [...unclosed, ...open].filter((tag) => nameOf(tag) === "component");
}

function editsOf(tag: Token): Edit[] {
  const { contents, offset } = tag;
  const name = nameOf(tag);
  const renamed = RENAMED.get(name);
  // An end tag could once repeat its component's name.
  if (renamed === "endcomponent" && !contents.includes("\n"))
    return [{ start: offset, end: offset + contents.length, text: renamed }];
  const edits = renamed === undefined ? [] : [{ start: offset, end: offset + name.length, text: renamed }];
  const keyed = /^(component(?:_block)?\s+)name=(?=["'])/.exec(contents);
  if (keyed === null) return edits;
  return [...edits, { start: offset + (keyed[1] as string).length, end: offset + keyed[0].length, text: "" }];
}

/** Rewrites the component tags of django-components' early releases. Everything else stays as it is. */
export function upgradeSyntax(source: string): string {
  const tags = liveTags(source);
  const closings = unclosedComponents(tags).map(({ offset, contents }) => {
    const end = offset + contents.length;
    return { start: end, end, text: " /" };
  });
  let result = "";
  let done = 0;
  for (const { start, end, text } of [...tags.flatMap(editsOf), ...closings].sort((a, b) => a.start - b.start)) {
    result += source.slice(done, start) + text;
    done = end;
  }
  return result + source.slice(done);
}
