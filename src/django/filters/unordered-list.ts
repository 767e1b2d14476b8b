import { type Environment, isThenable, refuseUnsettled, SafeString } from "../../tree/index.js";
import { conditionalEscape, toText } from "../values/index.js";
import { checkDepth, isSequence, listValue } from "./operands.js";

/** A list that follows an item holds that item's children. */
function listItems(items: readonly unknown[], depth: number, environment: Environment): string {
  checkDepth("unordered_list", depth, environment);
  const indent = "\t".repeat(depth);
  const rows: string[] = [];
  for (let index = 0; index < items.length; index++) {
    const label = environment.autoescape ? conditionalEscape(items[index]) : toText(items[index]);
    const following = items[index + 1];
    if (isThenable(following)) refuseUnsettled(following);
    let children = "";
    if (isSequence(following)) {
      index++;
      children = listItems(Array.from(following), depth + 1, environment);
    }
    const sublist = children && `\n${indent}<ul>\n${children}\n${indent}</ul>\n${indent}`;
    rows.push(`${indent}<li>${label}${sublist}</li>`);
  }
  return rows.join("\n");
}

export function unorderedList(value: unknown, _: unknown, environment: Environment): SafeString {
  return new SafeString(listItems(listValue("unordered_list", value, environment), 1, environment));
}
