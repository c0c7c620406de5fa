import { describe, expect, test } from "vitest";
import { figure, figuresOf, table, textsOf } from "../../../../testing/figures";
import { readDataset } from "../../../formats";
import { MISSING, type Genotypes } from "../../../genetics/genotypes";
import { summarise } from "../../../genetics/summaries/diversity";
import { parseOptions, type Settings } from "../../../options";
import { structureOptions } from "../options";
import type { Ancestry, StructureResult } from "../result";
import { structureReport } from ".";
import { structureBundles, structureFiles } from "./bundles";
import { ancestryViewOptions, checkView } from "./view";

const data: Genotypes = {
  labels: ["a", "b", "c", "d", "e", "e"],
  populations: ["North", "South", "North", "South", "Far east", "Far east"],
  loci: [{ name: "L 1", alleles: ["A", "T"] }],
  slots: 2,
  calls: Int16Array.of(0, 0, 1, 1, 0, 1, 1, 1, 0, MISSING, 0, 0),
};

const sharesOf = (firsts: number[], k: number) =>
  firsts.map((first) => [first, ...Array<number>(k - 1).fill((1 - first) / (k - 1))]);

const ancestry = (firsts: number[], k: number): Ancestry => ({
  k,
  individuals: sharesOf(firsts, k).map((q, at) => ({
    label: "abcdef"[at],
    population: data.populations![at],
    q,
  })),
});

const minor = { share: 0.25, similarity: 0.4, q: sharesOf([1, 1, 0, 0, 1, 1], 2) };
const result: StructureResult = {
  evidence: [],
  ancestry: [
    {
      ...ancestry([0.6, 0.1, 0.8, 0.3, 0.7, 0.9], 2),
      replicates: 8,
      share: 0.75,
      minorModes: [minor],
    },
    ancestry([0.9, 0.8, 0.7, 0.6, 0.5, 0.4], 3),
  ],
  curves: [],
  alpha: null,
  summaries: summarise(data),
  warnings: [],
};

const options = parseOptions(structureOptions, { k: "2-3" });
const viewOf = (settings: Settings) => parseOptions(ancestryViewOptions, settings);
const reportOf = (settings: Settings) => structureReport(data, options, result, viewOf(settings));

test.each([
  [{}, "cabdfe"],
  [{ sort: "site" }, "acbdef"],
  [{ sort: "ancestry" }, "fceabd"],
  [{ sort: "file" }, "abcdef"],
  [{ focusK: "3" }, "acbdef"],
  [{ siteOrder: "Far east,South" }, "febdca"],
])("with %j the bars are %s", (settings, expected) => {
  const report = reportOf({ ...settings, nameIndividuals: "true" });
  for (const id of ["ancestry-stacked", "ancestry-k3", "ancestry-modes-k2"]) {
    const names = textsOf(figure(report, id)).filter((text) => /^[a-f]$/.test(text));
    expect(names.join("")).toBe(expected);
  }
});

test("a renamed site has its new name everywhere, and keeps its numbers", () => {
  const report = reportOf({ siteNames: "South=<i>Süd", siteOrder: "South" });
  for (const each of figuresOf(report)) expect(textsOf(each), each.id).toContain("&lt;i&gt;Süd");
  expect(JSON.stringify(report.sections.map(({ tables }) => tables))).not.toContain("South");
  const [southToEast] = result.summaries!.pairwiseFst![1].slice(2);
  expect(table(report, "pairwise-fst").rows[0]).toMatchObject({ 0: "<i>Süd", 3: southToEast });
});

test("the stack has the chosen K, and says where it shows one mode of several", () => {
  const names = (settings: Settings) =>
    textsOf(figure(reportOf(settings), "ancestry-stacked")).filter((text) => /K =| of /.test(text));
  expect(names({})).toEqual(["K = 2", "6 of 8", "K = 3"]);
  expect(names({ stackK: "3" })).toEqual(["K = 3"]);
  expect(table(reportOf({}), "modes").rows[1]).toEqual([2, 2, 2, 0.25, 0.4]);
});

test.each([
  [{ siteOrder: "West" }, '"West", which is not a site'],
  [{ siteNames: "north=N" }, '"north", which is not a site'],
  [{ stackK: "2-5" }, "K = 4 and 5, for which there is no plot"],
  [{ focusK: "4" }, "Choose from K = 2 and 3"],
])("%j is refused", (settings, message) => {
  expect(() => checkView(viewOf(settings), [1, 2, 3], data.populations!)).toThrow(message);
});

describe("files for other programs", () => {
  const view = viewOf({ siteOrder: "South", siteNames: "North=N (old)" });
  const texts = Object.fromEntries(
    structureBundles(data, options, result, view)
      .flatMap((bundle) => bundle.files())
      .map((file) => [file.name, "text" in file ? file.text : ""]),
  );

  test("have each program's layout, in the file's order", () => {
    expect(texts["ancestry.2.Q"]).toMatch(/^0\.600000 0\.400000\n0\.100000 0\.900000\n/);
    expect(texts["mode2.2.Q"]).toMatch(/^1\.000000 0\.000000\n/);
    expect(texts["K2.indivq"].split("\n")[4]).toBe("5 5 (50) 3 : 0.700000 0.300000");
    expect(texts["K2.popq"].split("\n")[0]).toBe("1: 0.200000 0.800000 2");
    expect(texts["sites.names"]).toBe("1 South\n2 N_old_\n3 Far_east\n");
    expect(texts["K2.indfile"].split("\n\n")).toHaveLength(2);
  });

  test("give STRUCTURE whole numbers, which read back as the same genotypes", async () => {
    const { files } = structureFiles(data, "out.str");
    expect(texts["genotypes.str"]).toMatch(/^L_1\n(\S+\t\d\t(\d|-9)\n){12}$/);
    expect(files[2]).toHaveProperty("table.rows.2", ["Site", "3", "Far east"]);
    const written = files.flatMap((file) =>
      "text" in file ? { name: file.name, bytes: new TextEncoder().encode(file.text) } : [],
    );
    const read = await readDataset(written, { kind: "genotypes", reading: {} });
    expect(read.data.calls).toEqual(data.calls);
    expect(read.data.populations).toEqual([..."121233"]);
  });
});
