// Runs `makemessages` and `djsx messages` on the same templates, and compares their catalogues. It needs GNU gettext.
// npx tsx scripts/compare-django/messages.ts [--python PATH] [FOLDER...]
// Without a folder, it takes the templates of Django's admin and its other contributed apps.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { po } from "gettext-parser";
import { runDjsx } from "../../src/cli/djsx.js";

const { values, positionals } = parseArgs({ options: { python: { type: "string" } }, allowPositionals: true });
const python = values.python ?? process.env.PYTHON ?? "python3";
const CATALOGUE = "locale/de/LC_MESSAGES/django.po";

function contributedFolders(): string[] {
  const code = "import django.contrib as c; print(c.__path__[0])";
  const contrib = execFileSync(python, ["-c", code], { encoding: "utf8" }).trim();
  return readdirSync(contrib)
    .map((app) => join(contrib, app, "templates"))
    .filter((folder) => existsSync(folder));
}

/** Each entry as text: its context, id, plural, comments for translators and files. */
function entriesInCatalogue(): Set<string> {
  const entries = Object.values(po.parse(readFileSync(CATALOGUE)).translations).flatMap(Object.values);
  return new Set(
    entries
      .filter(({ msgid }) => msgid !== "")
      .map(({ msgctxt, msgid, msgid_plural: plural, comments: { extracted, reference, flag } }) =>
        JSON.stringify([msgctxt, msgid, plural, extracted, flag, reference.split(/\s+/).sort()]),
      ),
  );
}

async function runMessages(...words: string[]): Promise<void> {
  if ((await runDjsx(["messages", "--locale", "de", ...words])) !== 0) process.exitCode = 1;
}

const project = mkdtempSync(join(tmpdir(), "djsx-messages-"));
for (const folder of positionals.length > 0 ? positionals : contributedFolders())
  cpSync(folder, join(project, "templates"), { recursive: true });
process.chdir(project);
try {
  mkdirSync("locale");
  writeFileSync("djsx.config.mjs", 'export default { dirs: ["templates"], localeDirs: ["locale"] };');
  execFileSync(python, ["-B", "-m", "django", "makemessages", "--locale", "de"], { stdio: "inherit" });
  const theirs = entriesInCatalogue();
  // Django's own file must need no change.
  await runMessages("--check");
  rmSync(CATALOGUE);
  await runMessages();
  execFileSync("msgfmt", ["--check", "--output-file", "django.mo", CATALOGUE], { stdio: "inherit" });
  const ours = entriesInCatalogue();
  const missing = [...theirs].filter((entry) => !ours.has(entry));
  const extra = [...ours].filter((entry) => !theirs.has(entry));
  for (const entry of missing) console.log(`Only Django: ${entry}`);
  for (const entry of extra) console.log(`Only djsx:   ${entry}`);
  console.log(`${theirs.size - missing.length} of ${theirs.size} entries are the same, and ${extra.length} are extra.`);
  if (missing.length + extra.length > 0 || theirs.size === 0) process.exitCode = 1;
} finally {
  process.chdir(tmpdir());
  rmSync(project, { recursive: true });
}
