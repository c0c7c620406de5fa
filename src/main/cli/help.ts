import type { Command } from "commander";
import { helpExamples } from "./help-examples";

/** "runs export", and "" for the program itself. */
export const wordsOf = (command: Command): string =>
  command.parent === null ? "" : `${wordsOf(command.parent)} ${command.name()}`.trim();

export const everyCommand = (command: Command): Command[] => [
  command,
  ...command.commands.flatMap(everyCommand),
];

/** A group such as `runs` shows the first example of each of its commands. */
function examplesOf(command: Command): [purpose: string, words: string][] {
  const own = helpExamples[wordsOf(command)];
  if (own !== undefined) return Object.entries(own);
  return command.commands.flatMap((child) => examplesOf(child).slice(0, 1));
}

function examplesText(command: Command): string {
  const examples = examplesOf(command).map(([what, words]) => `  # ${what}\n  demarc ${words}`);
  return examples.length === 0 ? "" : `\nExamples:\n${examples.join("\n\n")}`;
}

/** Commander suggests flags that are spelt alike, but none for `-K`, `--SEED` or `-seed`. */
function withFlagMeant(command: Command, message: string): string {
  const typed = /^error: unknown option '-+([^'=]+)[^']*'\n$/.exec(message)?.[1];
  if (typed === undefined) return message;
  const meant = `--${typed.toLowerCase()}`;
  const help = command.createHelp();
  const flags = [...help.visibleOptions(command), ...help.visibleGlobalOptions(command)];
  return flags.some(({ long }) => long === meant)
    ? `${message}(Did you mean ${meant}?)\n`
    : message;
}

/** Call it last, when the program has all its commands. */
export function addHelp(program: Command): void {
  for (const command of everyCommand(program)) {
    const name = `demarc ${wordsOf(command)}`.trim();
    command
      .addHelpText("after", () => examplesText(command))
      .showHelpAfterError(`See \`${name} --help\` for its flags and examples.`)
      .configureOutput({ outputError: (text, write) => write(withFlagMeant(command, text)) });
  }
}
