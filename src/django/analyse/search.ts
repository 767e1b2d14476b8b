// A component's tag must know its fills before the component runs, and must not run the body's content to find them.
// So it runs a copy of the body that has only the fills, and the tags that lead to them.
import type { Node, Nodes } from "../parse/index.js";
import type { Analysis } from "./summary.js";

/** The node without its content. */
function copyForSearch(node: Node, analysis: Analysis): Node {
  const search = (nodes: Nodes): Nodes => searchNodes(nodes, analysis);
  const { offset } = node;
  switch (node.type) {
    case "if":
      return { ...node, isSearch: true, branches: node.branches.map((each) => ({ ...each, body: search(each.body) })) };
    case "for":
      return { ...node, isSearch: true, body: search(node.body), empty: search(node.empty) };
    case "tag":
      return node.tag.isTransparent
        ? { type: "group", body: search(node.bodies[0]?.nodes ?? []), offset }
        : { ...node, isSearch: true };
    case "defer":
    case "partialdef":
      return { type: "group", body: search(node.body), offset };
    case "with":
    case "autoescape":
    case "group":
    case "provide":
    case "vars":
      return { ...node, isSearch: true, body: search(node.body) };
    default:
      return { ...node, isSearch: true };
  }
}

/** The nodes that find the fills of a body. Content leaves a guard with no body, so that the search knows of it. */
export function searchNodes(nodes: Nodes, analysis: Analysis): Node[] {
  const kept: Node[] = [];
  let hasText = false;
  for (const node of nodes) {
    const summary = analysis.ofNode(node);
    const mayRun = summary.mayGiveFills || summary.sets.length > 0;
    const body = mayRun ? [copyForSearch(node, analysis)] : [];
    // Running a user's tag may have any effect, and waiting for a deferred part would undo it.
    const needsFill = node.type === "defer" || (node.type === "tag" && !node.tag.isTransparent);
    if (summary.hasFill) kept.push(...body);
    else if (mayRun || (summary.hasContent && !hasText))
      kept.push({ type: "guard", guarded: node, needsFill, body, offset: node.offset });
    hasText ||= summary.hasText && !mayRun;
  }
  return kept;
}
