import { errors } from "../../tree/index.js";
import { type Dict, dictEntries, equals, REPR, repr, tuple, valueUnder } from "../values/index.js";
import { collect, sequenceType } from "./collections.js";
import { refusePrivate } from "./failures.js";
import { type Method, type Methods, methods } from "./method.js";

function view(name: string, pick: (entry: [unknown, unknown]) => unknown): Method<Dict> {
  return {
    run(dict, _, budget) {
      const items = collect("list", dictEntries(dict).map(pick), budget) as unknown[];
      budget.spend(items.length);
      return Object.defineProperty(items, REPR, { value: () => `dict_${name}(${repr([...items])})` });
    },
  };
}

export const DICT_METHODS: Methods<Dict> = methods<Dict>({
  get: {
    required: ["key"],
    optional: { default: null },
    run(dict, [key, fallback], budget) {
      refusePrivate(key);
      const value = valueUnder(dict, key, budget.equals);
      return value === undefined ? fallback : value;
    },
  },
  items: view("items", ([key, value]) => tuple(key, value ?? null)),
  keys: view("keys", ([key]) => key),
  values: view("values", ([, value]) => value),
  copy: {
    run(dict, _, budget) {
      const entries = dictEntries(dict);
      budget.spend(entries.length);
      return collect("dict", entries, budget);
    },
  },
});

export const LIST_METHODS: Methods<readonly unknown[]> = methods<readonly unknown[]>({
  count: {
    // Without a value it is a query set's.
    optional: { value: undefined },
    run: (list, [value], budget) =>
      value === undefined
        ? list.length
        : list.reduce((count: number, item) => count + Number(equals(item, value, budget.equals)), 0),
  },
  index: {
    required: ["value"],
    run(list, [value], budget) {
      const index = list.findIndex((item) => equals(item, value, budget.equals));
      if (index === -1) throw errors.invalidValue("index() did not find the value in the list. Test with 'in' first.");
      return index;
    },
  },
  copy: {
    run(list, _, budget) {
      budget.spend(list.length);
      return collect(sequenceType(list), list, budget);
    },
  },
});
