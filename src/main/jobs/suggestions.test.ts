import { expect, test } from "vitest";
import type { Settings } from "../../core/options";
import { prepareWork } from "./work";

const file = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });
const GENOTYPES = "L1 L2\na 1 11 12 21 21\nb 1 11 11 21 22\nc 2 12 12 22 22\nd 2 11 12 22 22\n";
const PARAMETERS = Object.entries({
  NUMINDS: 4,
  NUMLOCI: 2,
  PLOIDY: 2,
  ONEROWPERIND: 1,
  LABEL: 1,
  POPDATA: 1,
  MARKERNAMES: 1,
  NOADMIX: 0,
  INFERALPHA: 0,
  ALPHA: 0.25,
})
  .map(([name, value]) => `#define ${name} ${value}\n`)
  .join("");

async function runOf(analysis: string, settings: Settings = {}) {
  const files = [file("fish.str", GENOTYPES), file("mainparams", PARAMETERS)];
  if (settings.baseline) files.push(file(settings.baseline, GENOTYPES));
  const request = { analysis, files, reading: {}, settings, takesSuggestions: true };
  return (await prepareWork(request)).run;
}

test("structure takes the model of a parameter file, unless a flag overrules it", async () => {
  expect((await runOf("structure")).settings).toMatchObject({ model: "admixture", alpha: "0.25" });
  expect((await runOf("structure", { alpha: "2" })).settings.alpha).toBe("2");
});

test("stock keeps its own alpha", async () => {
  const run = await runOf("stock", { baseline: "rivers.str" });
  expect(run.settings.alpha).toBe("1");
  expect(run.inputWarnings.join()).not.toContain("Taken from the parameter file");
});
