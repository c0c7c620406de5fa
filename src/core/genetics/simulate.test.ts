import { expect, test } from "vitest";
import { seededRng } from "../numerics/random";
import { simulateGenotypes } from "./simulate";

test.each([0.02, 0.2])("populations simulated at F_ST %d differ by that much", (fst) => {
  const design = { individuals: 60, loci: 2000, alleles: 2, ploidy: 2, k: 2, lambda: 1, alpha: 0 };
  const { calls, populations } = simulateGenotypes(seededRng(1), { ...design, fst }).genotypes;
  // Hudson's estimator: one minus the mismatches within populations over those between them.
  let [within, between] = [0, 0];
  for (let locus = 0; locus < design.loci; locus++) {
    const [a, b] = ["1", "2"].map((name) => {
      const own = calls
        .subarray(120 * locus, 120 * (locus + 1))
        .filter((_, copy) => populations[copy >> 1] === name);
      return { n: own.length, p: own.filter((allele) => allele === 0).length / own.length };
    });
    for (const { n, p } of [a, b]) within += (p * (1 - p) * n) / (n - 1);
    between += a.p * (1 - b.p) + b.p * (1 - a.p);
  }
  // A locus gives about (F + 1/n) times a chi-square with one degree of freedom; this is 4 errors.
  const tolerance = 4 * (fst + 1 / 60) * Math.sqrt((1.2 * 2) / design.loci);
  expect(Math.abs(1 - within / between - fst)).toBeLessThan(tolerance);
});
