// What the small scripts of a streamed page call. Each takes itself out of the page.

function findComment(text: string): Comment | undefined {
  const comments = document.createTreeWalker(document, NodeFilter.SHOW_COMMENT);
  while (comments.nextNode()) if (comments.currentNode.nodeValue === text) return comments.currentNode as Comment;
  return undefined;
}

/** Puts the content of the template before this script between a spot's comments. */
function swap(id: number): void {
  const script = document.currentScript as Element;
  const template = script.previousElementSibling as HTMLTemplateElement;
  const [start, end] = [findComment(`djsx:${id}`), findComment(`/djsx:${id}`)];
  script.remove();
  template.remove();
  if (!start || !end) return;
  const range = new Range();
  range.setStartBefore(start);
  range.setEndBefore(end);
  range.deleteContents();
  let content: Node = template.content;
  // A parser would have made this body.
  if (end.parentElement?.matches("table") && template.content.firstElementChild?.matches("tr")) {
    content = document.createElement("tbody");
    content.appendChild(template.content);
  }
  end.replaceWith(content);
}

/** Starts the instances in the manifest before this script. Scripts move to the head, out of history snapshots. */
function start(scripts: number): void {
  const script = document.currentScript as Element;
  for (let left = scripts; left > 0; left--) document.head.append(script.previousElementSibling as Element);
  script.remove();
  // Callbacks may use what these define, and they run only when the whole page is parsed.
  if (!document.querySelector("script[defer][src],script[type=module]"))
    (window as { djsx?: { scan?(): void } }).djsx?.scan?.();
}

Object.assign(window, { djsxStream: { swap, start } });

export {};
