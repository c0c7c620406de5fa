import { Uint8ArrayReader, Uint8ArrayWriter, ZipWriter } from "@zip.js/zip.js";
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { conduct } from "../../../testing/conduct";
import { figuresOf, svgOf, table } from "../../../testing/figures";
import { hasShared, sharedPath } from "../../../testing/shared-data";
import {
  resultFile,
  resultText,
  sharesText,
  study,
  type RunText,
} from "../../../testing/structure-results";
import { inspectDataset, readDataset } from "../../formats";
import { InputError } from "../../input-error";
import type { InputFile, Settings } from "../../options";
import { defaultView } from "../structure/report/view";
import { importRuns } from ".";

const OPTIONS = { membershipThreshold: 0.5 };

async function imported(runs: (RunText | InputFile)[], reading: Settings = {}) {
  const files = runs.map((run) => ("bytes" in run ? run : resultFile(run)));
  const { data, warnings } = await readDataset(files, { kind: "results", reading });
  const result = await conduct(importRuns, data, {});
  return {
    data,
    result,
    report: importRuns.report(data, OPTIONS, result),
    warnings: [...warnings, ...result.warnings].join("\n"),
    deltaK: Object.fromEntries(result.evanno.rows.map(({ k, deltaK }) => [k, deltaK])),
  };
}

const textFile = (text: string, name = "run_f") => ({
  name,
  bytes: new TextEncoder().encode(text),
});

async function zipOf(name: string, files: InputFile[]): Promise<InputFile> {
  const zip = new ZipWriter(new Uint8ArrayWriter(), { useWebWorkers: false });
  for (const file of files) await zip.add(file.name, new Uint8ArrayReader(file.bytes));
  return { name, bytes: await zip.close() };
}

/** Means −100, −80, −75 and −76, with standard deviations 0, 2, 4 and 1. */
const FOUR_KS = { 1: [-100, -100], 2: [-82, -80, -78], 3: [-79, -75, -71], 4: [-77, -76, -75] };
const two = { k: 2, lnP: -80, seed: 1 };

describe("ΔK", () => {
  test("needs no spread at K = 1", async () => {
    const { deltaK, report, warnings } = await imported(study(FOUR_KS));
    expect(deltaK).toEqual({ 1: null, 2: 7.5, 3: 1.5, 4: null });
    expect(warnings).toBe("");
    expect(report.headline).toContain(
      "ΔK peaks at K = 2, and the mean Ln P(D) is highest at K = 3",
    );
    for (const each of figuresOf(report)) expect(svgOf(each)).not.toContain("NaN");
  });

  test("names a gap, and is computed elsewhere", async () => {
    const { deltaK, warnings } = await imported(study({ ...FOUR_KS, 6: [-90, -91], 7: [-99] }));
    expect(deltaK).toEqual({ 1: null, 2: 7.5, 3: 1.5, 4: null, 6: null, 7: null });
    expect(warnings).toContain("no run with a Ln Prob of Data at K = 5");
  });

  test.each(["nan", "-nan", "-1.#IND", "-inf"])("leaves out a run that gave %s", async (lnP) => {
    const { deltaK, warnings, result } = await imported([...study(FOUR_KS), { ...two, lnP }]);
    expect(deltaK[2]).toBe(7.5);
    expect(warnings).toContain('no Ln Prob of Data in 1 run ("k2_1_f")');
    expect(result.ancestry[1].replicates).toBe(4);
  });

  test("counts a copy once, and warns of any shared seed", async () => {
    const runs = study(FOUR_KS);
    const copied = await imported([...runs, resultFile(runs[2], "copy_f")]);
    expect(copied.deltaK[2]).toBe(7.5);
    expect(copied.warnings).toMatch(/at K = 2 share the seed 20 .*1 identical copy/);

    const shared = await imported([two, resultFile({ ...two, lnP: -81 }, "other_f")]);
    expect(shared.result.runs).toHaveLength(2);
    expect(shared.warnings).toContain("share the seed 1");
  });
});

test.each([
  [{ labels: ["a", "b"] }, "other data: 2 individuals"],
  [{ labels: [..."bacdef"] }, "the individuals' labels"],
  [{ alleles: [101, 105] }, "the alleles at the loci differ"],
  [{ parameters: { FREQSCORR: 0 } }, "another model: FREQSCORR=0"],
  [{ parameters: { LOCPRIOR: 1 } }, "another model: LOCPRIOR=1"],
])("a run with %j is never pooled", async (change, reason) => {
  const runs = [{ ...two, lnP: -5, ...change }, ...study(FOUR_KS)];
  const { deltaK, warnings } = await imported(runs);
  expect(deltaK[2]).toBe(7.5);
  expect(warnings).toContain(reason);
  const other = await imported(runs, { set: "2" });
  expect(other.result.runs.map(({ lnProbability }) => lnProbability)).toEqual([-5]);
});

test("USEPOPINFO rows are explained and tabled, never taken for Q", async () => {
  const assumed = (home: string) => `${home} | Pop 2: 0.000 0.010 0.020  |  *`;
  const rows = [assumed("0.970"), "0.250 0.750", ...Array<string>(4).fill(assumed("0.400"))];
  const { result, report, warnings } = await imported([
    { ...two, rows, parameters: { USEPOPINFO: 1 } },
  ]);
  expect(warnings).toMatch(/USEPOPINFO.*5 individuals.*not Q/);
  expect(result.ancestry[0].individuals).toEqual([
    { label: "b", population: "1", q: [0.75, 0.25] },
  ]);
  expect(table(report, "assumed-origin").rows[0]).toEqual(["a", "1", 0.97]);

  const all = await imported([{ ...two, rows: Array<string>(6).fill(assumed("1.000")) }]);
  expect(all.result.ancestry).toEqual([]);
  expect(all.report.headline).toContain("cannot choose K");
});

test("swapped labels are undone, and a minor mode stays apart", async () => {
  const run = (seed: number, firsts: number[], lnP = -80) => ({
    k: 2,
    lnP,
    seed,
    rows: firsts.map((first) => sharesText([first, 1 - first])),
  });
  const main = [0.9, 0.9, 0.9, 0.9, 0.2, 0.2];
  const swapped = main.map((first) => 1 - first);
  const minor = [1, 1, 0, 0, 1, 1];
  const { data, result } = await imported([run(1, minor, -70), run(2, main), run(3, swapped)]);
  const [{ individuals, share, minorModes }] = result.ancestry;
  expect(individuals.map(({ q }) => q[0])).toEqual(main.map((first) => expect.closeTo(first, 12)));
  expect(share).toBe(2 / 3);
  expect(minorModes).toHaveLength(1);
  expect(result.runs.map(({ mode }) => mode)).toEqual([2, 1, 1]);

  const clumpp = importRuns.bundles!(data, OPTIONS, result, defaultView())[1].files();
  expect(clumpp[1]).toEqual({
    name: "K2.popfile",
    text: [
      "1: 1.000000 0.000000 2\n2: 0.000000 1.000000 2\n3: 1.000000 0.000000 2\n",
      "1: 0.900000 0.100000 2\n2: 0.900000 0.100000 2\n3: 0.200000 0.800000 2\n",
      "1: 0.100000 0.900000 2\n2: 0.100000 0.900000 2\n3: 0.800000 0.200000 2\n",
    ].join("\n"),
  });
});

describe("reading", () => {
  const text = resultText(two);

  test("detects results, also in archives within an archive, and names what it skips", async () => {
    const inner = await zipOf("K2.zip", [resultFile(two), textFile("1 2 3", "seed.txt")]);
    for (const file of [inner, await zipOf("all.zip", [inner])]) {
      const { summary } = inspectDataset(await readDataset([file], { reading: {} }));
      expect(summary).toMatchObject({ kind: "results", runs: 1, k: [2] });
      expect(summary.warnings.join()).toContain("Skipped 1 file");
    }
  });

  test("gives one result for CRLF, decimal commas and intervals", async () => {
    const { runs } = (await imported([textFile(text)])).data;
    for (const variant of [
      text.replaceAll("\n", "\r\n"),
      text.replace(/(\d)\.(\d)/g, "$1,$2"),
      text.replace(/(: {2}\d.*)/g, "$1   (0.641,0.908) (0.092,0.359)"),
    ]) {
      expect((await imported([textFile(variant)])).data.runs).toEqual(runs);
    }
  });

  test("takes rows without labels or sites, and files of likelihoods alone", async () => {
    const bare = text.replace(/ {2}[a-f] {2}(\(\d\)) {2}\d/g, " $1  ");
    const { data } = await imported([textFile(bare)]);
    expect(data.individuals[1]).toMatchObject({ label: "2", population: null, percentMissing: 1 });

    const cut = study(FOUR_KS).map((run) => textFile(resultText(run).split("Inferred anc")[0]));
    const { deltaK, warnings } = await imported(cut);
    expect(deltaK[2]).toBe(7.5);
    expect(warnings).toContain("models and seeds could not be compared");
  });

  test.each([
    [
      text.slice(0, text.indexOf("  4  d")),
      "line 15: the file declares 6 individuals, but lists 3",
    ],
    [text.replace("1.000 0.000", "1.000"), "line 13: the row has 1 share, but K is 2"],
    [text.replace("1.000 0.000", "0.500 0.000"), "line 13: the shares sum to 0.500"],
    [text.replace("-80", "-8O"), 'line 7: Estimated Ln Prob of Data is "-8O"'],
    ["a 1 2\nb 2 2", "no results of STRUCTURE were found"],
  ])("refuses damage (%#)", async (damaged, message) => {
    const failure = await imported([textFile(damaged)]).catch((error: unknown) => error);
    expect(failure).toBeInstanceOf(InputError);
    expect(String(failure)).toContain(message);
  });

  test("points to the import when results are opened as genotypes", async () => {
    await expect(readDataset([textFile(text)], { kind: "genotypes", reading: {} })).rejects.toThrow(
      "demarc import",
    );
  });

  test.skipIf(!hasShared)("real files read as listed (skipped without shared data)", async () => {
    for (const [name, individualCount, lociCount, k, ...likelihoods] of [
      ["pophelper_ci_f", 551, 39, 2, -67802.5, -61134.7, 13335.5],
      ["pophelper_k2_f", 149, 25, 2, -7509.5, -7387.2, 244.6],
      ["pophelper_k3_f", 149, 25, 3, -7475.8, -7268.8, 414.1],
    ] as const) {
      const bytes = readFileSync(sharedPath(`data/genotypes/results/${name}`));
      const { data, result } = await imported([{ name, bytes }]);
      const [lnProbability, meanLogLikelihood, varianceLogLikelihood] = likelihoods;
      expect(data).toMatchObject({
        individualCount,
        lociCount,
        runs: [{ k, lnProbability, meanLogLikelihood, varianceLogLikelihood }],
      });
      expect(result.ancestry[0].individuals).toHaveLength(individualCount);
    }
  });
});
