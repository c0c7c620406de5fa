import { expect, test } from "vitest";
import {
  allAllocations,
  genotypesFrom,
  logEvidenceOf,
  logEvidenceOverAlpha,
} from "../../../testing/enumeration";
import { seededRng } from "../../numerics/random";
import { logGamma } from "../../numerics/special";
import { simdShareOut } from "../panel/shares";
import { sampleOf } from "../sample";
import { simulateGenotypes } from "../simulate";
import { evidenceBound } from "./bound";
import { concludeFit } from "./conclude";
import { expDigamma, improveFit, startFit } from "./fit";
import { plainShareOut } from "./share-out";

const fitted = (sample, k, alpha) => {
  const { fit } = improveFit(sample, k, alpha, startFit(sample, k, seededRng(1)), 30);
  return concludeFit(sample, k, alpha, fit);
};

test.each([0.2, 1, 5.5, 6, 300])("exp ψ(%d) matches the slope of log Γ", (x) => {
  const slope = (logGamma(x + 1e-5) - logGamma(x - 1e-5)) / 2e-5;
  expect(Math.log(expDigamma(x))).toBeCloseTo(slope, 4);
});

test("the kernel shares copies out as its twin does, at any ploidy and number of alleles", () => {
  const design = { individuals: 9, loci: 210, alleles: 5, ploidy: 3, k: 1, lambda: 1, alpha: 0 };
  const rng = seededRng(1);
  const { genotypes } = simulateGenotypes(rng, design);
  genotypes.calls.forEach((_, at) => rng.uniform() < 0.1 && (genotypes.calls[at] = -1));
  const sample = sampleOf(genotypes, 1);
  const drawn = (length) => new Float64Array(length).map(() => 0.01 + rng.uniform());
  const weights = { byIndividual: drawn(9 * 3), byAllele: drawn(3 * sample.locusOf.length) };
  const [tuned, plain] = [simdShareOut, plainShareOut].map((of) => of(sample, 3)(weights, true));
  // Single precision has seven digits, and sums of hundreds of terms lose one or two.
  const worst = (a, b) => Math.max(...a.map((value, at) => Math.abs(value - b[at]) / (1 + b[at])));
  expect(worst(tuned.shares.byIndividual, plain.shares.byIndividual)).toBeLessThan(1e-5);
  expect(worst(tuned.shares.byAllele, plain.shares.byAllele)).toBeLessThan(1e-5);
  expect(tuned.score / plain.score).toBeCloseTo(1, 5);
});

const tiny = genotypesFrom(["00 0?", "01 ??", "?2 1"]);

test.each([
  [2, 0.5, 1],
  [3, 2, 0.4],
])("the bounds lie below enumeration at K = %i, α = %d, λ = %d", (k, alpha, lambda) => {
  const sample = sampleOf(tiny, lambda);
  const all = allAllocations(tiny, k, alpha, lambda);
  const joints = all.map(({ logPrior, logLikelihood }) => logPrior + logLikelihood);
  // The fit with two populations also serves three.
  const [mixed, unmixed] = fitted(sample, 2, alpha).allocations.map((allocation) =>
    evidenceBound(sample, k, alpha, allocation),
  );
  expect(mixed).toBeLessThan(logEvidenceOf(all));
  expect(Math.min(...joints.map((joint) => Math.abs(joint - unmixed)))).toBeLessThan(1e-10);
});

test("the bound closes where strong priors make the copies independent", () => {
  const sample = sampleOf(tiny, 1000);
  const bound = evidenceBound(sample, 2, 1000, fitted(sample, 2, 1000).allocations[0]);
  const gap = logEvidenceOf(allAllocations(tiny, 2, 1000, 1000)) - bound;
  expect(gap).toBeGreaterThan(0);
  // The gap is of the order of copies over prior, 7/1000.
  expect(gap).toBeLessThan(0.007);
});

test("with a free α the bound lies below the evidence, and above that of a single α's interval", () => {
  const sample = sampleOf(tiny, 1);
  const [mixed] = fitted(sample, 2, 0.5).allocations;
  const bound = evidenceBound(sample, 2, "free", mixed);
  expect(bound).toBeLessThan(logEvidenceOverAlpha(tiny, 2, 20));
  // The bound rises with α here, so its value at 5 holds for half of the prior.
  expect(bound).toBeGreaterThan(evidenceBound(sample, 2, 5, mixed) + Math.log(0.5));
});
