import { expect, test } from "vitest";
import { conduct } from "../../../testing/conduct";
import { figure, figuresOf, textsOf } from "../../../testing/figures";
import { MAX_Z } from "../../../testing/goodness-of-fit";
import type { Genotypes } from "../../genetics/genotypes";
import { simulateGenotypes } from "../../genetics/simulate";
import { seededRng } from "../../numerics/random";
import { parseOptions } from "../../options";
import { pca } from ".";

const QUICK = { draws: "100" };
const simulated = (k: number, individuals = 60, loci = 500) =>
  simulateGenotypes(seededRng(1), {
    individuals,
    loci,
    alleles: 2,
    ploidy: 2,
    k,
    lambda: 1,
    alpha: 0,
    fst: 0.05,
  }).genotypes;

/** Haploids, each a row of 0 and 1. */
const haploids = (...rows: string[]): Genotypes => ({
  labels: rows,
  populations: null,
  loci: [...rows[0]].map((_, at) => ({ name: `L${at}`, alleles: ["0", "1"] })),
  slots: 1,
  calls: Int16Array.from([...rows[0]].flatMap((_, at) => rows.map((row) => Number(row[at])))),
});

test.each([
  [1, "No axis of variation stands out"],
  [3, "2 axes of variation stand out"],
])("%i populations give one axis fewer", async (k, headline) => {
  const data = simulated(k);
  data.populations = data.populations!.map((site) => `{b}<i>${site}`);
  const result = await conduct(pca, data, QUICK);
  const report = pca.report(data, parseOptions(pca.options, QUICK), result);
  expect(result.eigenvalues).toHaveLength(k - 1);
  expect(result.warnings).toEqual([]);
  expect(report.headline).toContain(headline);
  expect(report.trust.exactness).toBe("approximate");
  expect(figuresOf(report).flatMap(textsOf).join()).not.toMatch(/NaN|undefined/);
  expect(textsOf(figure(report, "pc1-pc2")).includes("{b}&lt;i&gt;1")).toBe(k > 1);
});

test("both samplers give the same variances", async () => {
  const data = simulated(3, 30, 200);
  const [one, other] = await Promise.all(
    ["rejection", "coupling"].map((method) =>
      conduct(pca, data, { ...QUICK, components: "2", method }),
    ),
  );
  expect(one.eigenvalues).toHaveLength(2);
  one.eigenvalues.forEach(({ mean, sd, ess }, at) => {
    expect(Math.abs(mean - other.eigenvalues[at].mean)).toBeLessThan(
      MAX_Z * sd * Math.sqrt(2 / ess),
    );
  });
});

test("a count that tightly linked loci inflate is not offered as the answer", async () => {
  const data = simulated(1, 300, 12);
  const perLocus = 2 * data.labels.length;
  // The next two loci repeat the first, but for an individual or two.
  data.calls.copyWithin(perLocus + 2, 2, perLocus);
  data.calls.set([1 - data.calls[0], 1 - data.calls[1]], perLocus);
  data.calls.copyWithin(2 * perLocus + 4, 4, perLocus);
  const result = await conduct(pca, data, QUICK);
  expect(result.countIsReliable).toBe(false);
  expect(result.warnings).toEqual([expect.stringContaining("cannot be trusted")]);
  const { headline } = pca.report(data, parseOptions(pca.options, QUICK), result);
  expect(headline).toContain("cannot be judged");
});

test("tied eigenvalues are reported, and give no infinite evidence", async () => {
  const result = await conduct(pca, haploids("1000", "0100", "0010", "0001"), QUICK);
  expect(result.componentCount).toMatchObject([{ components: 0, probability: 1 }]);
  expect(result.warnings).toEqual([expect.stringContaining("Eigenvalues 1 and 2 are tied")]);
});

test.each([
  [haploids("010", "101"), {}, "vary along 1 axis"],
  [haploids("010", "101", "010", "101"), {}, "vary along 1 axis"],
  [haploids("011", "101", "000", "001"), { components: "3" }, "Give at most 2"],
])("input that does not fit is refused (%#)", async (data, settings, message) => {
  await expect(conduct(pca, data, settings)).rejects.toThrow(message);
});
