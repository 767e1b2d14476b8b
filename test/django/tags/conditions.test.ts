import { createEngine, safe } from "djsx";
import { expect, test } from "vitest";
import { fails, rendersAsDjango } from "../render.js";

const context = {
  n: 3,
  zero: 0,
  word: "pear",
  mark: safe("pear"),
  list: [1, "a"],
  dict: { k: null },
  empty: [],
  none: null,
};

rendersAsDjango(context, [
  ["{% if zero %}a{% elif empty %}b{% elif dict %}c{% else %}d{% endif %}", "c"],
  ["{% if n or zero and empty %}and binds tighter{% endif %}", "and binds tighter"],
  ["{% if not n == 4 %}not binds looser{% endif %}", "not binds looser"],
  ["{% if not not word %}twice{% endif %}", "twice"],
  ['{% if n > 2 and n >= 3 and n < 3.5 and n <= 3.0 and n != "3" %}numbers{% endif %}', "numbers"],
  ['{% if word == mark and word < "pears" and "é" > "z" %}text{% endif %}', "text"],
  ['{% if "ea" in word and "a" in list and "k" in dict and 2 not in list %}members{% endif %}', "members"],
  [
    "{% if 1 in word or 1 not in word or 1 in n or 1 not in none %}x{% else %}no answer is false{% endif %}",
    "no answer is false",
  ],
  ["{% if word < n or word >= n or none <= none %}x{% else %}no order is false{% endif %}", "no order is false"],
  [
    "{% if missing is None and missing == none and dict.k is None and zero is not False %}identity{% endif %}",
    "identity",
  ],
  ["{% if 1 == 1.0 == True %}left to right{% endif %}", "left to right"],
  ["{% if list|length == 2 and missing|default:n %}filters{% endif %}", "filters"],
  ["{% if zero|default:missing %}x{% else %}a missing argument is false{% endif %}", "a missing argument is false"],
]);

fails("TemplateSyntaxError", context, [
  ["{% if %}{% endif %}", "ends too early"],
  ["{% if n and %}{% endif %}", "ends too early"],
  ["{% if == n %}{% endif %}", "needs a value before it"],
  ["{% if n = 3 %}{% endif %}", "Unexpected '='"],
  ["{% if n==3 %}{% endif %}", "but found '==3'"],
  ["{% if n %}{% else if zero %}{% endif %}", "Did you mean 'elif'?"],
  ["{% if n %}{% else %}{% elif zero %}{% endif %}", "does not belong"],
  ["{% if n %}", "Add {% endif %}"],
]);

test("an error in the user's own function is not taken as false", () => {
  const broken = () => {
    throw new Error("database down");
  };
  expect(() => createEngine().renderString("{% if 1 and broken %}{% endif %}", { broken })).toThrow("database down");
});
