import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../support/project.js";

/** Checks files with the project's own options. `edit` changes each file's text before the compiler reads it. */
export function createChecker(files: string[], edit = (text: string) => text) {
  const { config } = ts.readConfigFile(join(ROOT, "tsconfig.json"), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, ROOT);
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => (files.includes(path) ? edit(ts.sys.readFile(path) ?? "") : ts.sys.readFile(path));
  const program = ts.createProgram(files, options, host);

  /** The errors of one file, by line. */
  return (path: string): Map<number, string> => {
    const file = program.getSourceFile(path);
    if (file === undefined) throw new Error(`${path} was not compiled.`);
    const errors = new Map<number, string>();
    for (const { start = 0, messageText } of [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]) {
      const line = file.getLineAndCharacterOfPosition(start).line + 1;
      errors.set(line, (errors.get(line) ?? "") + ts.flattenDiagnosticMessageText(messageText, "\n"));
    }
    return errors;
  };
}
