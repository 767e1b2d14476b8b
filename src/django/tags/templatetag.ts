import { suggest } from "../../tree/index.js";
import type { TagFunction } from "../library/index.js";

const MARKS: ReadonlyMap<string, string> = new Map([
  ["openblock", "{%"],
  ["closeblock", "%}"],
  ["openvariable", "{{"],
  ["closevariable", "}}"],
  ["openbrace", "{"],
  ["closebrace", "}"],
  ["opencomment", "{#"],
  ["closecomment", "#}"],
]);

/** `{% templatetag openblock %}` prints a piece of the template language's own syntax. */
export const templatetag: TagFunction = ({ args: [name, extra] }, parser) => {
  if (name === undefined || extra !== undefined) {
    throw parser.error("'templatetag' takes one word, as in {% templatetag openblock %}.");
  }
  const mark = MARKS.get(name);
  if (mark === undefined) throw parser.error(`'templatetag' has no '${name}'.${suggest(name, MARKS.keys())}`);
  return { render: () => mark };
};
