import { expect, test } from "vitest";
import { stockOptions } from "../../core/analyses/stock/options";
import { structureOptions } from "../../core/analyses/structure/options";
import type { InputError } from "../../core/input-error";
import { describeOptions, parseOptions } from "../../core/options";
import { applicable, folds, mentions, optionAtFault, settingsToSend } from "./settings";

const options = describeOptions(structureOptions);
const names = (some: { name: string }[]) => some.map(({ name }) => name);

test("an option applies according to what is set, else detected, else the default", () => {
  expect(names(applicable(options, {}))).toContain("budget");
  expect(names(applicable(options, {}, { method: "ti" }))).not.toContain("budget");
  expect(names(applicable(options, { method: "auto" }, { method: "ti" }))).toContain("budget");
});

test("the reading of a second file is folded apart from the method's options", () => {
  const byTitle = folds(describeOptions(stockOptions));
  expect(names(byTitle.get("Expert options")!)).toEqual(["alpha", "draws", "method"]);
  expect(names(byTitle.get("Baseline: how its file is read")!)).toContain("baselineMissing");
});

test("blank and hidden fields are not sent", () => {
  expect(settingsToSend(options, { k: "2", alpha: "much", precision: " " })).toEqual({ k: "2" });
});

test("a rejected value is traced to its field", () => {
  expect.assertions(1);
  try {
    parseOptions(structureOptions, { burnIn: "--k" });
  } catch (error) {
    expect(optionAtFault(options, (error as InputError).fault)?.name).toBe("burnIn");
  }
});

test("a remedy mentions whole flags only", () => {
  const fault = { cause: "it is too large", remedy: "Use --method auto, or --kind." };
  expect(names(options.filter((option) => mentions(fault, option)))).toEqual(["method"]);
});
