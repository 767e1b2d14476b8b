import { describe, expect, test } from "vitest";
import { render, rendersAsDjango } from "./render.js";

describe("letter case", () => {
  rendersAsDjango([
    ["{{ v|capfirst }}", "élan vital", "Élan vital"],
    ["{{ v|capfirst }}", "", ""],
    ["{{ v|upper }}", "straße", "STRASSE"],
    ["{{ v|lower }}", "ΟΔΟΣ", "οδος"],
    ["{{ v|title }}", "we're o'neil's 2ND ǆungla", "We&#x27;re O&#x27;Neil&#x27;s 2nd ǅungla"],
    ["{{ v|title }}", "ﬁne ΟΔΟΣ", "Fine Οδος"],
  ]);
});

describe("padding counts code points", () => {
  rendersAsDjango([
    ["{{ v|ljust:4 }}", "😀", "😀   "],
    ['{{ v|rjust:"4" }}', 12, "  12"],
    ["{{ v|center:5 }}", "ab", " ab  "],
    ["{{ v|center:6 }}", "abc", " abc  "],
    ["{{ v|center:-1 }}", "ab", "ab"],
  ]);
});

describe("small text filters", () => {
  rendersAsDjango([
    ["{{ v|addslashes|safe }}", "a\\\"b'", "a\\\\\\\"b\\'"],
    ['{{ v|cut:" " }}', "a b c", "abc"],
    ["{{ v|make_list|safe }}", 120, "['1', '2', '0']"],
    ["{{ v|phone2numeric }}", "0800-Pizza", "0800-74992"],
    ["{{ v|wordcount }}", "a\u001cb\u00a0c\ufeffd", "3"],
    ["{{ v|slugify }}", " _Crème  brûlée -- ½ off!_", "creme-brulee-12-off"],
    ["{{ v|slugify }}", "日本", ""],
  ]);
});

describe("wordwrap", () => {
  rendersAsDjango([
    ["{{ v|wordwrap:7 }}", "one two three-and-four five", "one two\nthree-and-four\nfive"],
    ["{{ v|wordwrap:10 }}", "a\tb c\r\n   \n  indented text\n", "a       b\nc\n   \n  indented\ntext\n"],
  ]);
});

describe("truncating", () => {
  rendersAsDjango([
    ["{{ v|truncatechars:4 }}", "abcd", "abcd"],
    ["{{ v|truncatechars:4 }}", "abcde", "abc…"],
    ["{{ v|truncatechars:3 }}", "q\u0301q\u0301q\u0301q", "q\u0301q\u0301…"],
    ["{{ v|truncatechars:0 }}", "a", ""],
    ['{{ v|truncatechars:"x" }}', "abc", "abc"],
    ["{{ v|truncatewords:2 }}", " a\n b ", "a b"],
    ["{{ v|truncatewords:2 }}", "a b c", "a b …"],
    ["{{ v|truncatewords:2 }}", "a … c", "a …"],
  ]);
});

describe("percent-encoding", () => {
  rendersAsDjango([
    ["{{ v|urlencode }}", "a b/é?&", "a%20b/%C3%A9%3F%26"],
    ['{{ v|urlencode:"" }}', "a/b", "a%2Fb"],
    ['{{ v|urlencode:"&" }}', "a/&", "a%2F&amp;"],
    ["{{ v|iriencode }}", '/é?a=%20 "', "/%C3%A9?a=%20%20%22"],
  ]);
});

describe("methods of text", () => {
  rendersAsDjango([
    [
      "{{ v.title }}|{{ v.capitalize }}|{{ v.swapcase }}|{{ v.casefold }}",
      "ßo it's",
      "Sso It&#x27;S|Sso it&#x27;s|SSO IT&#x27;S|sso it&#x27;s",
    ],
    ["[{{ v.strip }}][{{ v.lstrip }}][{{ v.rstrip }}]", "\u0085 a\u001f", "[a][a\u001f][\u0085 a]"],
    ['{{ v.split|join:"," }} {{ v.splitlines|length }}', "a b\r\nc\u000bd\n", "a,b,c,d 3"],
    ["{{ v.isdigit }} {{ v.isdecimal }} {{ v.isnumeric }}", "2²", "True False True"],
    ["{{ v.isalpha }} {{ v.isspace }} {{ v.isascii }}", "", "False False True"],
    ["{{ v.istitle }} {{ v.isupper }} {{ v.islower }}", "Ab Cd", "True False False"],
    ["[{{ v.replace }}{{ v.constructor }}{{ v.length }}]", "a", "[]"],
  ]);
});

describe("what Django refuses", () => {
  test.each<[string, unknown]>([
    ['{{ v|ljust:"wide" }}', "a"],
    ["{{ v|wordwrap:0 }}", "a"],
    ["{{ v|cut:1 }}", "a"],
    ["{{ v|truncatechars:None }}", "a"],
    ["{{ v|phone2numeric }}", 5],
  ])("%s is an error for %o", (source, value) => {
    expect(() => render(source, value)).toThrow(expect.objectContaining({ code: "invalid-value" }));
  });
});
