import { expect, test } from "vitest";
import { structureOptions } from "../../core/analyses/structure/options";
import { describeOptions } from "../../core/options";
import { inFormWords } from "./flag-words";

test.each([
  ["Raise --budget above 5.", "Raise “Work budget” above 5."],
  ["Raise --samples, or use --method auto.", "Raise “Samples”, or use “Method: Automatic”."],
  ["Use --burn-in 500.", "Use “Burn-in: 500”."],
  ["Use --nonsense 3 or --rungs.", "Use --nonsense 3 or “Rungs”."],
  ['The site "a --k 2" in b--k is empty.', 'The site "a --k 2" in b--k is empty.'],
])("%s", (message, shown) => {
  const phrases = inFormWords(message, describeOptions(structureOptions));
  expect(phrases.map(({ text }) => text).join("")).toBe(shown);
});
