import type { Environment, Frame, Scope } from "../../../tree/index.js";
import type { TagNode } from "../../library/index.js";
import type { Variable } from "../../parse/index.js";
import { combine, repeatable } from "../../values/index.js";
import type { TagUse } from "../tag-context.js";
import { lookupPath } from "../variables.js";

interface Lookup {
  value: unknown;
}

interface Setting extends Lookup {
  readonly inputs: ReadonlyMap<string | undefined, unknown>;
  readonly environment: Environment;
}

const SETTINGS = ["autoescape", "language", "timeZone"] as const;

function listIn<Key, Item>(lists: Map<Key, Item[]>, key: Key): Item[] {
  if (!lists.has(key)) lists.set(key, []);
  return lists.get(key) as Item[];
}

/**
 * What a search for fills has evaluated. When the body is shown, the same tags take these results and call no function
 * again, unless their variables are others at the slot. Each result is taken once.
 */
export class SearchResults {
  /** By the variable in the template, and then by what its first name stood for. */
  readonly #lookups = new Map<Variable, Map<unknown, Lookup[]>>();
  readonly #settings = new Map<TagNode, Setting[]>();

  remember(variable: Variable, root: unknown, isHandedOn: boolean): unknown {
    const lookup: Lookup = { value: lookupPath(root, variable.path, isHandedOn) };
    if (!this.#lookups.has(variable)) this.#lookups.set(variable, new Map());
    listIn(this.#lookups.get(variable) as Map<unknown, Lookup[]>, root).push(lookup);
    return combine([lookup.value], ([settled]) => (lookup.value = repeatable(settled)));
  }

  recall(variable: Variable, root: unknown, isHandedOn: boolean): unknown {
    const lookup = this.#lookups.get(variable)?.get(root)?.shift();
    return lookup ? lookup.value : lookupPath(root, variable.path, isHandedOn);
  }

  /** For a tag with `as name`: the scope to run it in, and what to call once it has set the variable. */
  rememberSet({ tag, target = "" }: TagUse, scope: Scope, { environment }: Frame): [Scope, () => void] {
    const inputs = new Map<string | undefined, unknown>();
    return [
      scope.observed((name) => inputs.set(name, name && scope.get(name))),
      () => listIn(this.#settings, tag).push({ value: scope.get(target), inputs, environment }),
    ];
  }

  /** Sets the tag's variable as the search did, and tells whether it could. */
  recallSet({ tag, target = "" }: TagUse, scope: Scope, { environment }: Frame): boolean {
    const setting = this.#settings.get(tag)?.shift();
    if (setting === undefined || SETTINGS.some((name) => setting.environment[name] !== environment[name])) return false;
    for (const [name, value] of setting.inputs) if (name === undefined || scope.get(name) !== value) return false;
    scope.set(target, setting.value);
    return true;
  }
}
