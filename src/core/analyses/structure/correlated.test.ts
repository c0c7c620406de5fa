import { describe, expect, test } from "vitest";
import { conduct } from "../../../testing/conduct";
import { genotypesFrom } from "../../../testing/enumeration";
import { MAX_Z } from "../../../testing/goodness-of-fit";
import { simulateGenotypes } from "../../genetics/simulate";
import { seededRng } from "../../numerics/random";
import { structure } from ".";

const tiny = genotypesFrom(["00 01", "01 00", "22 11"]);

// By enumeration and Gauss quadrature: K = 1 to 3, and K = 2 with admixture at α = 1.
describe.each([
  ["0.01,0.05", [-12.397183, -12.362692, -12.348195, -12.379179]],
  ["0.3,0.2", [-13.44338, -12.286543, -11.992131, -12.722602]],
])("with the prior %s on F, the evidence is right", (fPrior, truths) => {
  test.each(["auto", "ti"])("by %s", async (method) => {
    const settings = { frequencies: "correlated", fPrior, method, precision: "0.03" };
    const runs = [{ k: "1-3" }, { k: "2", model: "admixture", alpha: "1" }];
    const results = await Promise.all(
      runs.map((run) => conduct(structure, tiny, { ...settings, ...run })),
    );
    const rows = results.flatMap(({ evidence }) => evidence);
    expect(rows.map(({ exactness }) => exactness)).toEqual(truths.map(() => "mcmc"));
    rows.forEach(({ logEvidence, standardError }, at) => {
      expect(standardError).toBeLessThan(0.04);
      expect(Math.abs(logEvidence - truths[at])).toBeLessThan(MAX_Z * standardError);
    });
  });
});

test("subtle structure that independent frequencies miss is suggested, and then found", async () => {
  const design = {
    individuals: 60,
    loci: 120,
    alleles: 2,
    ploidy: 2,
    k: 2,
    lambda: 1,
    alpha: 0,
    fst: 0.045,
  };
  const { genotypes, ancestry } = simulateGenotypes(seededRng(1), design);
  const independent = await conduct(structure, genotypes, { k: "1-2" });
  expect(independent.warnings.join()).toContain("--frequencies correlated");

  const result = await conduct(structure, genotypes, {
    k: "1-2",
    frequencies: "correlated",
    precision: "1",
  });
  expect(result.evidence[1].probability).toBeGreaterThan(0.99);
  const agreeing = result.ancestry[1].individuals.filter(
    ({ q }, i) => q[0] > 0.5 === ancestry[i][0] > 0.5,
  );
  // Either naming of the two populations is right, and chance would agree for about 30.
  expect(Math.abs(agreeing.length - 30)).toBeGreaterThan(22);
});

test("the exact method is refused", async () => {
  const settings = { frequencies: "correlated", method: "exact" };
  await expect(conduct(structure, tiny, settings)).rejects.toThrow(/--method auto/);
});
