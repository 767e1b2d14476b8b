import { createEngine, Library, safe } from "djsx";
import { expect, test } from "vitest";
import { fails } from "../render.js";

const context = { n: 7, price: 1234.5, word: "Tea time", list: [3, 1, 2], user: { name: "Ada", tags: [] }, none: null };
const builtins = [new Library().templateTag("show", ({ args }) => safe(String(args[0])))];
const engine = createEngine({ builtins });

test.each([
  ["not none and n > 5", "True"],
  ["none or user['tags'] or 'nothing'", "'nothing'"],
  ["'big' if n > 9 else 'mid' if n > 5 else 'small'", "'mid'"],
  ["1 < n <= 7 != 8", "True"],
  ["(-n // 2, -n % 3, n / 2, 2 ** -1, -2 ** 2)", "(-4, 2, 3.5, 0.5, -4)"],
  ["n / 7", "1.0"],
  ["2 ** 70 + 1", "1180591620717411303425"],
  ["(n & 3 | 8 ^ 1, ~n, n << 2, True + True)", "(11, -8, 28, 2)"],
  ["(0x1f, 0b11, 1_000, 1.5e-7)", "(31, 3, 1000, 1.5e-07)"],
  ["(word[0], word[-4:], list[::-1], list[1])", "('T', 'time', [2, 1, 3], 1)"],
  ["word.lower().replace(' ', '-').split('-', 1)", "['tea', 'time']"],
  ["', '.join([f'{v:02d}' for v in list if v != 1])", "'03, 02'"],
  [
    "(word.startswith(('T', 'x')), word.find('z'), word.center(11, '*'), '7'.zfill(3))",
    "(True, -1, '**Tea time*', '007')",
  ],
  ["'%s has %03d%% of %r' % (word, n, (1, 'a'))", "\"Tea time has 007% of (1, 'a')\""],
  ['f"{price:,.2f} {n:#b} {word!r:>12} {65:c}"', "\"1,234.50 0b111   'Tea time' A\""],
  ["'%(name)s' % user", "'Ada'"],
  ["'a' 'b' + r'\\d' * 2 + '\\u00e9'", "'ab\\\\d\\\\dé'"],
  ["[*list, *'ab'] + [None] * 2", "[3, 1, 2, 'a', 'b', None, None]"],
  ["{**user, 'name': user.get('nick', 'none')}", "{'name': 'none', 'tags': []}"],
  ["{k: v for k, v in user.items() if v}", "{'name': 'Ada'}"],
  ["(2 in list, 'ea' in word, 'x' not in user, none is None)", "(True, True, True, True)"],
  ["(lambda a, b=2: a * b)(n, b=3)", "21"],
  ["[(half := n // 2), half]", "[3, 3]"],
])("(%s) is %s, as in django-components", (expression, expected) => {
  expect(engine.renderString(`{% show ((lambda shown: f'{shown!r}')(${expression})) %}`, context)).toBe(expected);
});

test("fields, methods and functions are JavaScript's, with keywords as a last object", () => {
  class Cart {
    items = [2, 3];
    total(factor, { plus }) {
      return this.items.length * factor + plus;
    }
  }
  const source = "{% show (cart.total(10, plus=user.name.count('a')))|add:1 %}";
  expect(engine.renderString(source, { ...context, cart: new Cart() })).toBe("22");
});

const shown = (rows) => rows.map(([expression, reason]) => [`{% show (${expression}) %}`, reason]);

fails(
  "TemplateSyntaxError",
  context,
  shown([
    ["n +", ""],
    ["'open", "not closed"],
    ["b'x'", "Bytes are not supported"],
    ["word.split(maxsplit=1, ' ')", "before keyword arguments"],
  ]),
  { builtins },
);

fails(
  "TemplateError",
  { ...context, remove: Object.assign(() => 1, { altersData: true }) },
  shown([
    ["nope", "'nope' is missing"],
    ["len(list)", "'len' is missing"],
    ["n / 0", "divide by zero"],
    ["word + n", "use an f-string"],
    ["list[3]", "outside a list of length 3"],
    ["user.nme", "Did you mean 'name'?"],
    ["'%s %s' % (n,)", "no value left"],
    ["'%s' % (n, n)", "2 values for 1"],
    ["'%d' % word", "does not work on a string"],
    ["word.__class__", "underscore"],
    ["user['__proto__']", "underscore"],
    ["word.constructor", "no attribute 'constructor'"],
    ["(lambda: 1).constructor", "no attribute 'constructor'"],
    ["list.pop()", "no attribute 'pop'"],
    ["remove()", "altersData"],
    ["'a' * 10 ** 9", "limits.requestedSize"],
    ["9 ** 9 ** 9", "limits.requestedSize"],
    ["'%999999999d' % n", "limits.requestedSize"],
    ["[0 for a in 'a' * 9999 for b in 'b' * 9999]", "limits.requestedSize"],
    ["(lambda f: f(f))(lambda f: f(f))", "limits.nesting"],
    [`${"(".repeat(300)}1${")".repeat(300)}`, "nest"],
  ]),
  { builtins },
);
