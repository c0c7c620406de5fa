import { expect, test } from "vitest";
import { figuresOf, table, textsOf } from "../../../testing/figures";
import { MAX_Z } from "../../../testing/goodness-of-fit";
import { readDataset } from "../../formats";
import { evenlySpaced } from "../../numerics/arrays";
import { seededRng } from "../../numerics/random";
import { sum } from "../../numerics/statistics";
import { loadOptions, type Settings } from "../../options";
import { stock } from ".";

const file = (name: string, text: string) => ({ name, bytes: Buffer.from(text) });
const genepop = (loci: string, ...populations: string[][]) =>
  ["Title", ...loci.split(" "), ...populations.flatMap((rows) => ["Pop", ...rows]), ""].join("\n");

const EAST = ["east, 0101 0101", "east, 0102 0102"];
const WEST = ["=<b>west, 0202 0202", "=<b>west, 0203 0000"];
const BASELINE = genepop("A B", EAST, WEST);
/** Loci in another order and case, a locus and an allele of its own, and an untyped fish. */
const SAMPLE = genepop("b C A", [
  "f1, 0101 0101 0101",
  "f2, 0202 0101 0304",
  "f3, 0000 0102 0102",
  "f4, 0000 0101 0000",
]);

async function analyse(sample: string, baseline: string, settings: Settings = {}, draws?: number) {
  const { data } = await readDataset([file("catch.gen", sample)], {
    kind: "genotypes",
    reading: {},
  });
  const all = { baseline: "base.gen", ...settings };
  const options = await loadOptions(stock.options, all, [file("base.gen", baseline)]);
  stock.check!(data, options);
  let goOn: (next: typeof options) => ReturnType<typeof stock.conduct>;
  let prefix = "";
  let result = await stock.conduct({
    offerMore: (offered) => (goOn = offered),
    data,
    options,
    progress: () => {},
    perform: async (task, key, input) =>
      task.run(data, structuredClone(input), seededRng(1, prefix + key)),
  });
  prefix = "then1:";
  if (draws !== undefined) result = await goOn!({ ...options, draws });
  return { result, report: stock.report(data, options, result) };
}

/** (count + 1/alleles)/(total + 1), with 4 alleles at A and 2 at B: east, then west. */
const A = [
  [3.25 / 5, 1.25 / 5, 0.25 / 5, 0.25 / 5],
  [0.25 / 5, 3.25 / 5, 1.25 / 5, 0.25 / 5],
];
const B = [
  [3.5 / 5, 1.5 / 5],
  [0.5 / 3, 2.5 / 3],
];
const LIKELIHOODS = [
  (k: number) => A[k][0] ** 2 * B[k][0] ** 2,
  (k: number) => A[k][2] * A[k][3] * B[k][1] ** 2,
  (k: number) => A[k][0] * A[k][1],
];

test.each(["rejection", "bounding-chain", "mcmc"])("%s matches quadrature", async (method) => {
  const grid = evenlySpaced(0.0005, 0.9995, 1000);
  const weights = grid.map((p) =>
    LIKELIHOODS.reduce((weight, of) => weight * (p * of(0) + (1 - p) * of(1)), p * (1 - p)),
  );
  const truth = sum(grid.map((p, at) => p * weights[at])) / sum(weights);

  const { result } = await analyse(SAMPLE, BASELINE, { method, alpha: "2" });
  const [{ population, mean, sd, ess }] = result.shares;
  expect([population, result.method, result.converged]).toEqual(["east", method, true]);
  expect(result.exactness).toBe(method === "mcmc" ? "mcmc" : "exact");
  expect(ess).toBeGreaterThanOrEqual(2000);
  expect(Math.abs(mean - truth)).toBeLessThan((MAX_Z * sd) / Math.sqrt(ess));

  const continued = await analyse(SAMPLE, BASELINE, { method, alpha: "2", draws: "100" }, 2000);
  const [more] = continued.result.shares;
  expect(more.ess).toBeGreaterThanOrEqual(2000);
  expect(Math.abs(more.mean - truth)).toBeLessThan((MAX_Z * more.sd) / Math.sqrt(more.ess));
  expect(result.individuals.slice(0, 2).map(({ origin }) => origin)).toEqual(["east", "=<b>west"]);
  expect(result.individuals[3].probabilities[0], "an untyped fish").toBeCloseTo(mean, 10);
});

test("mismatches are reported, and names stay text", async () => {
  const { result, report } = await analyse(SAMPLE, BASELINE, { draws: "100" });
  expect(table(report, "loci-left-out").rows).toEqual([["C", "not in the baseline"]]);
  expect(table(report, "new-alleles").rows).toEqual([["A", "4", 1, 1 / 6]]);
  expect(result.warnings.join("\n")).toMatch(
    /1 locus not in the baseline \("C"\)[^]*1 allele that/,
  );
  expect(report.citations.length).toBeGreaterThan(0);
  for (const drawn of figuresOf(report)) expect(textsOf(drawn)).toContain("=&lt;b&gt;west");
});

test("where no exact sampler works, the result is labelled MCMC", async () => {
  const twins = genepop(
    "A",
    ["east, 0101", "east, 0102"],
    ["west, 0101", "west, 0102"],
    ["far, 0202"],
  );
  const sample = genepop("A", Array(30).fill("fish, 0101"));
  const settings = { alpha: "0.001", draws: "200" };
  const { result, report } = await analyse(sample, twins, settings);
  const [{ mean, sd, ess }] = result.shares;
  expect(report.trust).toMatchObject({ exactness: "mcmc", converged: true });
  expect(Math.abs(mean - 0.5), "by symmetry").toBeLessThan((MAX_Z * sd) / Math.sqrt(ess));
  await expect(analyse(sample, twins, { ...settings, method: "bounding-chain" })).rejects.toThrow(
    "--method bounding-chain stalls",
  );
});

test.each([
  [genepop("A B", EAST), {}, 'base.gen: the baseline has only one population, "east"'],
  [genepop("X Y", EAST, WEST), {}, 'no locus is shared with base.gen: this file has "b", "C", "A"'],
  [genepop("A", ["e, 120122"], ["w, 122124"]), {}, "no locus has an allele in common"],
  [BASELINE, { baseline: "" }, "--baseline (Baseline) is needed"],
  [BASELINE, { method: "rejection", alpha: "0.5" }, "needs a whole α"],
  [
    "a 1 1 2 2\nb 1 2 x 2\nc 2 2 1 1\n",
    { baselineAlleles: "numbers" },
    /base\.gen, line 2.*--baseline-/,
  ],
])("input that does not fit is refused (%#)", async (baseline, settings, message) => {
  await expect(analyse(SAMPLE, baseline, settings)).rejects.toThrow(message);
});
