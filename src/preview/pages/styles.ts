export const ICON: string = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 28 28"><rect width="28" height="28" rx="7" fill="#4f46e5"/><g fill="#fff"><rect x="7" y="7" width="6" height="6" rx="1.5"/><rect x="15" y="15" width="6" height="6" rx="1.5"/><g opacity=".55"><circle cx="18" cy="10" r="3"/><rect x="7" y="15" width="6" height="6" rx="1.5"/></g></g></svg>`;

/** The details stand beside a frame once the window has room for both. */
function beside(rem: number, frame: string): string {
  return `@media (width >= ${rem}rem) {
  .example:has(iframe${frame}) {
    display: grid; grid-template: auto minmax(0, 1fr) / minmax(0, 1fr) clamp(22rem, 28vw, 34rem); height: 100vh;
    .toolbar { grid-column: 1 / -1 }
    .stage { height: auto }
    .details { overflow-y: auto; border-top: 0; border-left: 1px solid var(--line) }
  }
}`;
}

export const STYLES: string = `
:root {
  color-scheme: light dark;
  --page: light-dark(#fff, #16161a);
  --panel: light-dark(#f8f8fa, #1c1c22);
  --well: light-dark(#efeff3, #0f0f12);
  --line: light-dark(#e2e2e8, #303039);
  --ink: light-dark(#1b1b22, #ececf1);
  --quiet: light-dark(#5f5f6e, #a3a3b2);
  --accent: light-dark(#4338ca, #b0b8ff);
  --tint: light-dark(#e9eafe, #292a4a);
  --alarm: light-dark(#b91c1c, #fca5a5);
  --mono: 0.8125rem/1.6 ui-monospace, "SF Mono", Menlo, Consolas, monospace;
}
* { box-sizing: border-box; margin: 0; padding: 0 }
[hidden] { display: none !important }
body { font: 0.875rem/1.5 system-ui, sans-serif; color: var(--ink); background: var(--page); overflow-wrap: anywhere }
a { color: inherit; text-decoration: none }
ul { list-style: none }
code, kbd, .path { font: var(--mono) }
kbd { padding: 0 0.4rem; border: 1px solid var(--line); border-radius: 0.3rem; color: var(--quiet); background: var(--panel) }
:focus-visible { outline: 2px solid var(--accent); outline-offset: -2px }
main:focus-visible { outline: 0 }
.quiet, .path, .note { color: var(--quiet); font-weight: 400 }
.alarm, .required { color: var(--alarm) }
.unseen, .skip:not(:focus) { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%) }
.skip:focus { position: absolute; z-index: 1; inset: 0.75rem auto auto 0.75rem; padding: 0.6rem 1rem; border-radius: 0.5rem; background: var(--tint) }

#sidebar { display: grid; grid-template: auto auto 1fr auto / minmax(0, 1fr) auto; background: var(--panel); border-bottom: 1px solid var(--line) }
#sidebar > :is(search, nav, p) { grid-column: 1 / -1 }
.brand { display: flex; gap: 0.6rem; align-items: center; margin: 0.625rem; padding: 0.375rem; border-radius: 0.5rem; font-size: 1rem }
#menu { align-self: center; margin-right: 1rem; padding: 0.45rem 0.8rem; border: 1px solid var(--line); border-radius: 0.5rem; font: inherit; color: inherit; background: var(--page) }
#menu[aria-expanded="true"] { color: var(--accent); background: var(--tint) }
search form { position: relative; margin: 0 1rem 0.75rem }
search kbd { display: none; position: absolute; top: 0.4rem; right: 0.5rem }
#search { width: 100%; padding: 0.45rem 0.7rem; border: 1px solid var(--line); border-radius: 0.5rem; font: inherit; color: inherit; background: var(--page) }
#search::placeholder { color: var(--quiet) }
#list { overflow-y: auto; padding: 0 1rem 1rem }
#found { color: var(--quiet); font-size: 0.8125rem }
.group h2 { margin: 0.75rem 0 0.25rem; font-size: 0.8125rem; font-weight: 650 }
.group ul { margin-left: 0.2rem; padding-left: 0.4rem; border-left: 1px solid var(--line) }
.group a { display: block; padding: 0.3rem 0.6rem; border-radius: 0.4rem; color: var(--quiet) }
.group a:hover { color: var(--ink); background: var(--well) }
.group a[aria-current] { color: var(--accent); background: var(--tint); font-weight: 600 }
.tally { display: grid; color: var(--quiet); font-size: 0.8125rem }
.tally a { padding: 0.7rem 1rem; border-top: 1px solid var(--line) }
:is(.tally a, .alone):hover { text-decoration: underline }

.toolbar { display: flex; flex-wrap: wrap; gap: 0.5rem 0.75rem; align-items: center; padding: 0.8rem 1rem; border-bottom: 1px solid var(--line) }
.toolbar h1 { flex: 1 0 calc(100% - 6.5rem); font-size: 1rem; font-weight: 650 }
.choices { display: flex; flex-wrap: wrap; padding: 2px; border-radius: 0.55rem; background: var(--well) }
.choices a { padding: 0.3rem 0.65rem; border-radius: 0.45rem; color: var(--quiet); font-size: 0.8125rem; font-weight: 500 }
.choices a:hover { color: var(--ink) }
.choices [aria-current] { color: var(--ink); background: light-dark(#fff, #34343f); box-shadow: 0 1px 2px #0002 }
.alone { padding: 0.3rem 0.25rem; border-radius: 0.3rem; color: var(--accent); font-size: 0.8125rem; font-weight: 500 }
.stage { display: flex; height: 50svh; overflow-x: auto; background: radial-gradient(var(--line) 1px, transparent 1.5px) 0 0 / 1rem 1rem var(--well) }
.stage iframe { flex: none; height: 100%; margin: 0 auto; border: 0; background: #fff; color-scheme: light; box-shadow: 0 0 0 1px #8884, 0 4px 16px #0001 }
.details { border-top: 1px solid var(--line) }
.details > section { padding: 1.1rem 1rem 1.25rem }
.details > section + section { border-top: 1px solid var(--line) }

main h2 { display: flex; flex-wrap: wrap; gap: 0 1rem; justify-content: space-between; align-items: baseline; margin-bottom: 0.6rem; font-size: 0.9375rem; font-weight: 650 }
main h3 { margin: 0.9rem 0 0.35rem; color: var(--quiet); font-size: 0.75rem; font-weight: 600 }
.path { font-size: 0.75rem }
pre { padding: 0.8rem 0.9rem; border: 1px solid var(--line); border-radius: 0.6rem; background: var(--panel); overflow: auto; max-height: 28rem; tab-size: 2; white-space: pre-wrap }
.word { color: var(--accent) }
.text { color: light-dark(#0b6b3a, #86e3ae) }
.tag { color: light-dark(#a1175b, #f9a8d4) }
.key { color: light-dark(#8a4b00, #fcd08a) }
dl div { display: grid; grid-template-columns: 2fr 3fr; gap: 0.75rem; padding: 0.35rem 0; border-top: 1px solid var(--line) }
dt code { font-weight: 600 }
dd p { color: var(--quiet); font-size: 0.8125rem }
.required { font-size: 0.6875rem; overflow-wrap: normal }
.chips { display: flex; flex-wrap: wrap; gap: 0.4rem }
.chips li:not(:has(a)), .chips a { display: block; padding: 0.15rem 0.6rem; border: 1px solid var(--line); border-radius: 0.45rem; background: var(--panel) }
.chips a { padding: 0.35rem 0.7rem; font: var(--mono) }
.chips a:hover { border-color: var(--accent); color: var(--accent) }
.problem, .notice { margin-top: 0.6rem; padding: 0.7rem 0.9rem; border-left: 3px solid var(--alarm); border-radius: 0.3rem; background: var(--panel) }
.notice { border-color: var(--accent) }
.problem h3 { margin: 0; color: inherit; font-size: inherit }
.problem p { font: var(--mono); white-space: pre-wrap }

.sheet { display: grid; gap: 2rem; align-content: start; grid-template-columns: minmax(0, 46rem); padding: 1.5rem 1rem }
.sheet h1 { font-size: 1.75rem; letter-spacing: -0.02em; line-height: 1.2 }
.sheet p + pre { margin-top: 0.75rem }
.figures { display: grid; grid-template-columns: repeat(3, 1fr); gap: 0.6rem }
.figures li { padding: 0.8rem; border: 1px solid var(--line); border-radius: 0.75rem; color: var(--quiet); overflow-wrap: normal }
.figures strong { display: block; color: var(--ink); font-size: 1.75rem; line-height: 1.2 }

@media (width < 48rem) {
  #search { font-size: 1rem }
  .choices a { padding-block: 0.45rem }
  .group a { padding-block: 0.55rem }
  @media (scripting: enabled) { #sidebar:not(.open) :is(#list, .tally) { display: none } }
}
@media (width >= 48rem) {
  body { display: grid; grid-template-columns: 15rem minmax(0, 1fr) }
  #sidebar { position: sticky; top: 0; height: 100vh; border: 0; border-right: 1px solid var(--line) }
  #menu { display: none }
  #search:placeholder-shown:not(:focus) + kbd { display: block }
  .toolbar h1 { flex: 0 1 auto }
  .alone { margin-right: auto }
  .stage { height: 65vh; padding: 1.25rem }
  .stage iframe { border-radius: 0.5rem }
  .sheet { padding: 3rem; justify-content: center }
}
${beside(72, ':not([width="768"], [width="1280"])')}
${beside(92, '[width="768"]')}
${beside(132, '[width="1280"]')}
`;
