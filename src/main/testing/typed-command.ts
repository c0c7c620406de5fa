import { analyses } from "../../core/analyses";
import { allReadingOptions } from "../../core/formats";
import { flagOf, type AnyOptionSet } from "../../core/options";
import { everyCommand, wordsOf } from "../cli/help";
import { createProgram } from "../cli/program";
import { optionsOf } from "../jobs/work";

/** Splits a line as a shell does, for the double quotes and comments that examples use. */
export const shellWords = (line: string): string[] =>
  [...line.replace(/\s#.*/, "").matchAll(/"([^"]*)"|\S+/g)].map(([word, quoted]) => quoted ?? word);

function checkValues(options: AnyOptionSet, words: string[]): void {
  for (const [name, { control, file, schema }] of Object.entries(options)) {
    const at = words.indexOf(flagOf(name));
    if (at >= 0 && control.type !== "switch" && !file) schema.parse(words[at + 1]);
  }
}

/** Parses a command line and runs nothing. It throws what `demarc` would complain of. */
export function parseOnly(words: string[]): { command: string; help: string } {
  const program = createProgram();
  const parsed = { command: "", help: "" };
  let complaint = "";
  for (const command of everyCommand(program)) {
    command.configureOutput({
      getOutHelpWidth: () => 80,
      writeOut: (text) => (parsed.help += text),
      writeErr: (text) => (complaint += text),
    });
    if (command.commands.length === 0)
      command.action(() => void (parsed.command = wordsOf(command)));
  }
  try {
    program.parse(words, { from: "user" });
  } catch (error) {
    if (parsed.help === "") throw new Error(complaint, { cause: error });
  }
  const analysis = analyses.find(({ id }) => id === parsed.command);
  if (analysis) checkValues({ ...allReadingOptions, ...optionsOf(analysis) }, words);
  return parsed;
}
