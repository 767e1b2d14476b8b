// Globs as picomatch reads them. A test compares the two.

const MAGIC = /\\.|([*?(]|\[.*\]|\{.*(?:,|\.\.))/g;
const TOKEN = /\\.|"[^"]*"|\[\^?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|[?*+@!]\((?!\?)|\((?:\?<?[:=!])?|\*+(?!\()|./gs;
const STAR = "[^/]*";
/** Folders and files at any depth, but for hidden ones. */
const GLOBSTAR = "(?:(?!(?:^|/)\\.).)*";
const CLASSES: Readonly<Record<string, string>> = {
  alnum: "a-zA-Z\\d",
  alpha: "a-zA-Z",
  ascii: "\\0-\\x7f",
  blank: " \\t",
  cntrl: "\\0-\\x1f\\x7f",
  digit: "\\d",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@[-`{-~",
  space: " \\t-\\r",
  upper: "A-Z",
  word: "\\w",
  xdigit: "A-Fa-f\\d",
};

const literal = (text: string): string => text.replace(/[^\w/]/g, "\\$&");

/** The folder that a glob starts in, and the rest of it. Nothing for a plain path. */
export function splitGlob(text: string): [base: string, rest: string] | undefined {
  const path = text.replace(/^(?:\.\/|!(?!\())+/, "");
  const magic = [...path.matchAll(MAGIC)].find((match) => match[1] !== undefined);
  if (magic === undefined) return undefined;
  const start = path.lastIndexOf("/", magic.index) + 1;
  return [path.slice(0, start), path.slice(start)];
}

function classOf(token: string): string {
  const inside = token.slice(1, -1);
  const members = inside.replace(/\[:(\w+):\]|\\.|\]/g, (text, name) => CLASSES[name] ?? text.replace(/^\]/, "\\]"));
  const source = inside.startsWith("^") ? `(?!/)[${members}]` : `[${members}]`;
  // `[id].css` is also a file's name.
  return /[-*+?.^${}(|)[\]]/.test(inside) ? source : `(?:${literal(token)}|${source})`;
}

function sourceOf(glob: string): string {
  // `**.css` is short for `**/*.css`.
  const tokens: string[] = glob.replace(/^\*\*(?=(?:\.\w+)+$)/, "**/*").match(TOKEN) ?? [];
  let index = 0;

  const stars = (token: string, before: string): string => {
    const after = tokens[index] ?? "/";
    const startsName = before === "/";
    if (token !== "**" || !/[/{,(|]$/.test(before) || !/^[/{},()|]/.test(after))
      return startsName ? `(?!\\.)(?=.)${STAR}` : STAR;
    if (!startsName || tokens[index] !== "/") return startsName ? `(?!\\.)${GLOBSTAR}` : GLOBSTAR;
    index++;
    return "(?:(?!\\.)[^/]+/)*";
  };

  const braces = (): string => {
    const start = index;
    const choices = read(",", "}");
    const range = /^([^,]+)\.\.([^,]+)\}$/.exec(tokens.slice(start, index).join(""));
    if (range !== null) return `[${range.slice(1).sort().map(literal).join("-")}]`;
    return choices.length > 1 ? `(?:${choices.join("|")})` : `\\{${choices[0]}\\}`;
  };

  const group = (opener: string): string => {
    const start = index;
    const inner = read("|", ")").join("|");
    if (opener.startsWith("(")) return `${opener}${inner})`;
    if (opener !== "!(") return `(?:${inner})${opener.replace(/@?\($/, "")}`;
    const rest = tokens.slice(index).join("");
    const any = tokens.slice(start, index).includes("/") ? GLOBSTAR : STAR;
    // What is ruled out is the start of a name, unless the glob ends here or in an extension that a star could take.
    if (inner.includes(STAR) && /^\.[^\\/.]+$/.test(rest)) return `(?!(?:${inner})${sourceOf(rest)})${any}`;
    return `(?!(?:${inner})${any === GLOBSTAR || /^\)*$/.test(rest) ? "$" : ""})${any}`;
  };

  const read = (separator: string, closer?: string): string[] => {
    const choices: string[] = [];
    let source = "";
    while (index < tokens.length) {
      const before = tokens[index - 1] ?? "/";
      const token = tokens[index++] as string;
      if (token === closer) break;
      if (token === separator) {
        choices.push(source);
        source = "";
      } else if (/^\*+$/.test(token)) source += stars(token, before);
      // `a/**` also matches a file that is named `a`.
      else if (token === "/" && !before.startsWith("*") && /^\*\*(?:\/\*\*)*$/.test(tokens.slice(index).join("")))
        source += "(?:/|$)";
      else if (token === "{") source += braces();
      else if (/^[?*+@!]?\(/.test(token)) source += group(token);
      // As in a regular expression, these two repeat a group.
      else if (token === "?") source += before === ")" ? token : before === "/" ? "[^./]" : "[^/]";
      else if (token === "+" && /[)\]}]$/.test(before)) source += token;
      else if (token.length === 1) source += literal(token);
      else if (token.startsWith("[")) source += classOf(token);
      else source += token.startsWith('"') ? literal(token.slice(1, -1)) : token;
    }
    return [...choices, source];
  };
  return read("|").join("|");
}

/** Tests a path with forward slashes. A glob that is not valid matches only itself. */
export function matcherOf(glob: string): (path: string) => boolean {
  const isNegated = /^!(?!\()/.test(glob);
  try {
    const pattern = new RegExp(`^(?:${sourceOf(glob.slice(Number(isNegated)))})$`);
    return (path) => path === glob || pattern.test(path) !== isNegated;
  } catch {
    return (path) => path === glob;
  }
}
