import { describe, expect, test } from "vitest";
import { genotypesFrom } from "../../../testing/enumeration";
import { MAX_Z } from "../../../testing/goodness-of-fit";
import { evenlySpaced, tabulate } from "../../numerics/arrays";
import { seededRng } from "../../numerics/random";
import { mean, sampleVariance } from "../../numerics/statistics";
import { ABSENT } from "../genotypes";
import { sampleOf } from "../sample";
import { criteria, modelSize, momentsOf } from "./criteria";
import { evanno } from "./evanno";
import {
  alleleCounter,
  drawExplicitLogLikelihood,
  explicitLikelihoodOfOne,
} from "./explicit-likelihood";
import { climb, parametersNear } from "./maximum-likelihood";
import { puechmaille } from "./puechmaille";

function expectMean(draws: number[], truth: number) {
  const standardError = Math.sqrt(sampleVariance(draws) / draws.length);
  expect(Math.abs(mean(draws) - truth)).toBeLessThan(MAX_Z * standardError);
}

describe("ΔK", () => {
  const runs = (k: number, centre: number, sd: number) => ({
    k,
    values: [centre - sd, centre, centre + sd],
  });

  test("is the second difference of the means over the spread, with none needed at K = 1", () => {
    const found = evanno([runs(1, -100, 0), runs(2, -80, 2), runs(3, -75, 4), runs(4, -76, 1)]);
    expect(found.rows.map((row) => row.deltaK)).toEqual([null, 7.5, 1.5, null]);
    expect(found.best).toBe(2);
  });

  test("names a gap and a K without spread, and computes the rest", () => {
    const centres = [-100, -80, -75, -76, NaN, -90];
    const { rows, gaps } = evanno([1, 2, 3, 4, 6].map((k) => runs(k, centres[k - 1], k % 2)));
    expect(gaps).toEqual([5]);
    expect(rows.map((row) => row.deltaK ?? row.undefinedBecause)).toEqual([
      "there is no smaller K",
      "all its runs gave the same value",
      6,
      "there are no runs at K = 5",
      "there are no runs at K = 5 or 7",
    ]);
  });
});

test("Puechmaille's estimators count the clusters that hold a site, by mean and by median", () => {
  const run = (firstColumn: number[]) => ({
    groups: 2,
    values: Float64Array.from(firstColumn.flatMap((share) => [share, 1 - share])),
  });
  // In `skewed`, site b has a mean of 0.43 and a median of 0.65 in the second cluster.
  const skewed = run([1, 1, 1, 0.35, 0.35, 1, 0]);
  const split = run([1, 1, 1, 0, 0, 0, 0]);
  const sites = [..."aaabbb", null];
  const byK = [{ k: 2, runs: [skewed, skewed, split] }];
  expect(puechmaille(byK, sites).estimates).toEqual({
    medMeaK: 1,
    maxMeaK: 2,
    medMedK: 2,
    maxMedK: 2,
  });
  expect(puechmaille(byK, sites, 0.7).estimates.medMedK).toBe(1);
  expect(puechmaille(byK, [..."aaaaaa", null])).toBeNull();
});

test("the criteria follow from the moments, the maximum and the model's size", () => {
  const moments = momentsOf(Float64Array.of(1 / 2, 1 / 6).map(Math.log), Float64Array.of(-9, -13));
  expect(moments).toEqual({
    logHarmonicMean: expect.closeTo(-Math.log(4)),
    mean: -11,
    variance: 4,
  });
  expect(criteria([moments], -8, { parameters: 3, observations: Math.E })).toMatchObject({
    lK: 26,
    aic: 22,
    bic: 19,
    dicS: 28,
    dicG: 30,
  });
});

test("with admixture, BIC counts missing gene copies but not those beyond the ploidy", () => {
  const genotypes = genotypesFrom(["01 00", "2? 1?", "?? ??"]);
  genotypes.calls[genotypes.calls.length - 1] = ABSENT;
  const size = (admixed: boolean) => modelSize(genotypes, sampleOf(genotypes, 1), 2, admixed);
  expect(size(false)).toEqual({ parameters: 6, observations: 3 });
  expect(size(true)).toEqual({ parameters: 9, observations: 11 });
});

test("allele counts follow the individuals that move", () => {
  const sample = sampleOf(genotypesFrom(["00", "01", "1?"]), 1);
  const count = alleleCounter(sample, 2, Uint8Array.of(0, 0, 1), false);
  expect([...count(Uint8Array.of(0, 1, 1))]).toEqual([2, 1, 0, 2]);
  expect([...count(Uint8Array.of(1, 1, 0))]).toEqual([0, 3, 1, 1]);
});

describe("the log likelihood at drawn parameters", () => {
  test("has the closed-form mean and variance at K = 1", () => {
    const sample = sampleOf(genotypesFrom(["01 00", "2? 10", "00 11"]), 0.5);
    const rng = seededRng(1);
    const draws = tabulate(20_000, () =>
      drawExplicitLogLikelihood(rng, sample, 1, { alpha: 0, labels: new Uint8Array(3) }),
    );
    const truth = explicitLikelihoodOfOne(sample);
    expectMean(draws, truth.mean);
    expectMean(
      draws.map((draw) => (draw - truth.mean) ** 2),
      truth.variance,
    );
  });

  // The likelihood is p(1 − p) twice, or a product of mixtures; its mean needs only beta moments.
  test.each([
    // Both populations are Beta(2, 2), with E p(1 − p) = 1/5.
    { alpha: 0, rows: ["01", "01"], labels: [0, 1], expected: 1 / 25 },
    // q is (2/3, 1/3) and its mirror, and p(allele 0) is Beta(2, 1) and Beta(1, 2). The copies
    // share a population in two ways, each 2/9 · 1/6, and differ with (4/9)² + (1/9)².
    { alpha: 1, rows: ["0", "1"], labels: [0, 1], expected: 2 * (2 / 9) * (1 / 6) + 17 / 81 },
  ])("gives the right mean likelihood at α = $alpha", ({ alpha, rows, labels, expected }) => {
    const [sample, rng] = [sampleOf(genotypesFrom(rows), 1), seededRng(2)];
    const draw = () =>
      drawExplicitLogLikelihood(rng, sample, 2, { alpha, labels: Uint8Array.from(labels) });
    expectMean(tabulate(20_000, draw).map(Math.exp), expected);
  });

  test("draws correlated frequencies around the ancestral ones, by each population's drift", () => {
    const [sample, rng] = [sampleOf(genotypesFrom(["0", "1"]), 1), seededRng(3)];
    const drift = {
      prior: { mean: 0.01, sd: 0.05 },
      logDrifts: Float64Array.of(0.2, 1e-30).map(Math.log),
      ancestral: Float64Array.of(0.25, 0.75),
    };
    const state = { alpha: 0, labels: Uint8Array.of(0, 1), drift };
    const draws = tabulate(5000, () => Math.exp(drawExplicitLogLikelihood(rng, sample, 2, state)));
    // θ = 4 gives Beta(1 + 1, 3), and no drift gives the ancestral 0.75.
    expectMean(draws, 0.4 * 0.75);
  });
});

describe("EM", () => {
  test("without admixture reaches the maximum on a grid, with weights fixed at a half", () => {
    const zeros = [4, 4, 3, 4, 1, 0];
    const sample = sampleOf(genotypesFrom(zeros.map((n) => "0".repeat(n).padEnd(4, "1"))), 1);
    const grid = evenlySpaced(0, 1, 401);
    const chance = (p: number, n: number) => p ** n * (1 - p) ** (4 - n);
    const logLikelihood = (p: number, r: number) =>
      zeros.reduce((sum, n) => sum + Math.log((chance(p, n) + chance(r, n)) / 2), 0);
    const best = Math.max(...grid.map((p) => Math.max(...grid.map((r) => logLikelihood(p, r)))));
    const start = parametersNear(sample, 2, Uint8Array.of(0, 1, 0, 1, 1, 1), false);
    const found = climb(sample, 2, start, 1000);
    expect(found.settled).toBe(true);
    // The grid's step of 1/400 costs under 0.001 at this curvature.
    expect(found.logLikelihood).toBeCloseTo(best, 2);
    expect(found.logLikelihood).toBeGreaterThan(best - 1e-6);
    expect(climb(sample, 2, start, 2).settled).toBe(false);
  });

  test("with admixture explains two fixed populations and their hybrid in full", () => {
    const sample = sampleOf(genotypesFrom(["00 00", "11 11", "01 01"]), 1);
    const labels = Uint8Array.of(0, 0, 0, 1, 1, 1, 1, 0, 0, 0, 1, 1);
    const found = climb(sample, 2, parametersNear(sample, 2, labels, true), 5000);
    expect(found.logLikelihood).toBeCloseTo(4 * Math.log(1 / 2), 5);
  });
});
