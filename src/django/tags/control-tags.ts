import { Library } from "../library/index.js";
import { autoescapeTag } from "./autoescape.js";
import { blockTag } from "./block.js";
import { commentTag } from "./comment.js";
import { cycleTag, resetcycleTag } from "./cycle.js";
import { deferTag } from "./defer.js";
import { extendsTag } from "./extends.js";
import { forTag } from "./for.js";
import { ifTag } from "./if.js";
import { ifchangedTag } from "./ifchanged.js";
import { includeTag } from "./include.js";
import { loadTag } from "./load.js";
import { partialdefTag, partialTag } from "./partial.js";
import { verbatimTag } from "./verbatim.js";
import { withTag } from "./with.js";

/** The tags that decide what renders, and with which variables. */
export const controlTags: Library = new Library()
  .inlineTag("autoescape", autoescapeTag)
  .tag("cycle", cycleTag)
  .tag("ifchanged", ifchangedTag)
  .tag("resetcycle", resetcycleTag)
  .inlineTag("block", blockTag)
  .inlineTag("comment", commentTag)
  .inlineTag("defer", deferTag)
  .inlineTag("extends", extendsTag)
  .inlineTag("for", forTag)
  .inlineTag("if", ifTag)
  .inlineTag("include", includeTag)
  .inlineTag("load", loadTag)
  .inlineTag("partial", partialTag)
  .inlineTag("partialdef", partialdefTag)
  .inlineTag("verbatim", verbatimTag)
  .inlineTag("with", withTag);
