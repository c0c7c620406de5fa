import { expect, test } from "vitest";
import { conduct } from "../../../testing/conduct";
import { MAX_Z } from "../../../testing/goodness-of-fit";
import { ExactUnmixed } from "../../genetics/exact/unmixed";
import { sampleOf } from "../../genetics/sample";
import { simulateGenotypes } from "../../genetics/simulate";
import { loadOptions } from "../../options";
import { seededRng } from "../../numerics/random";
import { mean } from "../../numerics/statistics";
import { structure } from ".";
import { automaticEstimators } from "./automatic";
import { isVariational } from "./variational";

const snps = (design) =>
  simulateGenotypes(seededRng(1), { alleles: 2, ploidy: 2, lambda: 1, alpha: 0, ...design });
const optionsFrom = (settings) => loadOptions(structure.options, settings, []);

test("on a panel, auto matches enumeration below, at and above the true K", async () => {
  const { genotypes } = snps({ individuals: 12, loci: 1400, k: 3, alpha: 0.1 });
  const sample = sampleOf(genotypes, 1);
  const exact = new ExactUnmixed(sample, 4);
  let seed = 0;
  const study = {
    sample,
    options: await optionsFrom({}),
    alpha: 0,
    changed() {},
    perform: async (task, _, input) => task.run(genotypes, input, seededRng(++seed)),
  };
  for (const estimator of automaticEstimators(study, [2, 3, 4])) {
    await estimator.refine(0.1);
    const { k, logEvidence, standardError, reasons } = estimator.estimate;
    expect(reasons).toEqual([]);
    expect(Math.abs(logEvidence - exact.logEvidence(k))).toBeLessThan(MAX_Z * standardError);
  }
});

test("a variational run recovers ancestry, and calls its evidence a bound everywhere", async () => {
  const { genotypes, ancestry } = snps({ individuals: 60, loci: 400, k: 2, alpha: 0.3 });
  const settings = { k: "1-3", model: "admixture", method: "variational" };
  const result = await conduct(structure, genotypes, settings);
  const errors = [0, 1].map((column) =>
    mean(result.ancestry[1].individuals.map(({ q }, i) => (q[column] - ancestry[i][0]) ** 2)),
  );
  // With the frequencies known, 800 copies would give a share to about 0.03.
  expect(Math.sqrt(Math.min(...errors))).toBeLessThan(0.06);

  const stored = JSON.parse(JSON.stringify(result));
  const [one, two, three] = stored.evidence;
  expect(one).toMatchObject({ exactness: "exact", converged: true });
  expect(two).toMatchObject({
    exactness: "approximate",
    estimator: "variational-bound",
    converged: false,
    standardError: null,
    lowerBound: two.logEvidence,
  });
  expect(two.logEvidence).toBeGreaterThan(Math.max(one.logEvidence, three.logEvidence));
  expect(result.warnings).toEqual([expect.stringContaining("only a lower bound")]);

  const report = structure.report(genotypes, await optionsFrom(settings), stored);
  expect(report.headline).toMatch(/evidence was not reached.*2 populations/);
  expect(report.trust).toMatchObject({ exactness: "approximate", converged: false });
  expect(report.methods).toContain("bounded from below");
  expect(JSON.stringify(report)).not.toMatch(/posterior probability|NaN/i);
});

test("auto turns variational only where admixture is too large to sample", async () => {
  const [small, large] = [500, 2000].map((loci) => snps({ individuals: 80, loci, k: 2 }).genotypes);
  const chooses = async (genotypes, settings) =>
    isVariational(sampleOf(genotypes, 1), await optionsFrom({ model: "admixture", ...settings }));
  expect(await chooses(large, {})).toBe(true);
  expect(await chooses(small, {})).toBe(false);
  expect(await chooses(large, { budget: "50000" })).toBe(false);
  expect(await chooses(large, { model: "no-admixture" })).toBe(false);
  expect(await chooses(large, { frequencies: "correlated" })).toBe(false);
  const unfit = await optionsFrom({ method: "variational" });
  expect(() => structure.check(small, unfit)).toThrow(/only for admixture/);
});
