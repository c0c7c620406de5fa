import { expect, test } from "vitest";
import { parseOnly, shellWords } from "../testing/typed-command";
import { everyCommand, wordsOf } from "./help";
import { createProgram } from "./program";

test.each(everyCommand(createProgram()).map(wordsOf))(
  "`demarc %s --help` fits 80 columns, and ends with examples that parse",
  (name) => {
    const { help } = parseOnly([...shellWords(name), "--help"]);
    const [flags] = help.split("Examples:");
    expect(flags.split("\n").filter((line) => line.length > 80)).toEqual([]);
    const examples = [...help.matchAll(/^ {2}demarc (.*)$/gm)].map(([, words]) => words);
    expect(examples, "Add some to help-examples.ts").not.toEqual([]);
    for (const words of examples) {
      expect(parseOnly(shellWords(words)).command.slice(0, name.length), words).toBe(name);
    }
  },
);

test.each([
  ["strcture cats.str", "structure"],
  ["runs lsit", "list"],
  ["simulate genotype", "genotypes"],
  ["structure cats.str --precison 1", "--precision"],
  ["structure cats.str --projet a.demarc", "--project"],
  ["structure cats.str -K 3", "--k"],
  ["structure cats.str --SEED=3", "--seed"],
  ["runs list -json", "--json"],
])("`demarc %s` suggests %s", (typed, meant) => {
  expect(() => parseOnly(shellWords(typed))).toThrow(`(Did you mean ${meant}?)`);
});

test("a flag like no other gets the way to the help, and no guess", () => {
  expect(() => parseOnly(["runs", "list", "-z"])).toThrow(
    /^error: unknown option '-z'\nSee `demarc runs list --help`/,
  );
});
