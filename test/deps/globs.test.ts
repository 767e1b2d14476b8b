import picomatch from "picomatch";
import { expect, it } from "vitest";
import { matcherOf, splitGlob } from "../../src/engine/assets/glob-pattern.js";

const NAMES = ["a", "b", "ab", "a.css", "b.css", "a.min.css", "a.js", "1.js", "12.js", ".a.css", "[ab].css", "a b.js"];
const PATHS = ["", "a/", "b/", ".a/", "a/b/", "a/.b/"].flatMap((folder) => NAMES.map((name) => folder + name));

it.each([
  ...["*", "*.css", ".*", "a*", "*.*", "?.js", "*/*.css", "./a/*", "../a/b/*.js", "/a/*", "* b.js", "!*.css"],
  ...["**", "**.css", "**/*.css", "*/**", "?/**", "a/**/*.js", "**/b/*", "**/.*", "a**", "{a,b}/**/*.css"],
  ...["[ab].css", "[^a].css", "[a-c].*", "[[:digit:]]*", "[0-9]+.js", "\\[ab\\].*", "[.js", "[z-a].js"],
  ...["*.{css,js}", "a{,.min}.css", "{a/b,b}/*", "{1..3}.js", "{a,{b,1}}.*", "{**/*.js,a}", "{a}.css"],
  ...["@(a|b).css", "+(a|b)", "*(1|2).js", "a?(.min).css", "!(a).css", "!(*.min).css", "!(a)", "!(a)/*", "(a|b).css"],
  ...["a.css", "a/b.css", "a\\*.css"],
])("reads %s as picomatch does", (pattern) => {
  const { isGlob, base, glob } = picomatch.scan(pattern);
  const parts = splitGlob(pattern);
  expect(parts).toEqual(isGlob ? [base && `${base}/`, glob] : undefined);
  if (isGlob) expect(PATHS.filter(matcherOf(glob))).toEqual(PATHS.filter((path) => picomatch(glob)(path)));
});
