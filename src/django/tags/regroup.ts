import { errors } from "../../tree/index.js";
import type { TagFunction } from "../library/index.js";
import { REPR, repr, Tuple, toList } from "../values/index.js";
import { isSame } from "./same.js";

/** Django's named tuple, so a loop can unpack it or read `grouper` and `list`. */
class Group extends Tuple {
  static override get [Symbol.species](): ArrayConstructor {
    return Tuple as unknown as ArrayConstructor;
  }

  get grouper(): unknown {
    return this[0];
  }

  get list(): unknown[] {
    return this[1] as unknown[];
  }

  [REPR](): string {
    return `GroupedResult(grouper=${repr(this.grouper)}, list=${repr(this.list)})`;
  }
}

/** `{% regroup cities by country as countries %}` gathers neighbours that have the same key. */
export const regroup: TagFunction = (token, parser) => {
  const [source, by, key, as, target, extra] = token.args;
  if (source === undefined || by !== "by" || as !== "as" || target === undefined || extra !== undefined) {
    throw parser.error("'regroup' is written {% regroup list by key as name %}.");
  }
  const listExpression = parser.expression(source, { missing: "none" });
  // As in Django, each item goes by the target's name while its key is worked out.
  const keyExpression = parser.expression(`${target}.${key}`, { missing: "none" });
  return {
    setsVariables: true,
    render(context) {
      const value = context.resolve(listExpression) ?? [];
      const items = toList(value);
      if (items === undefined) throw errors.invalidValue(`'regroup' needs a list, but '${source}' is ${repr(value)}.`);
      const groups: Group[] = [];
      const groupers = context.resolveAll(
        items.map(() => keyExpression),
        (index) => ({ variables: { [target]: items[index] } }),
      );
      for (const [index, item] of items.entries()) {
        const grouper = groupers[index];
        const last = groups.at(-1);
        if (last !== undefined && isSame(last.grouper, grouper, context)) last.list.push(item);
        else groups.push(new Group(grouper, [item]));
      }
      context.set(target, groups);
    },
  };
};
