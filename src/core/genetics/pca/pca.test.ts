import { Matrix, SingularValueDecomposition } from "ml-matrix";
import { expect, test } from "vitest";
import { MAX_Z } from "../../../testing/goodness-of-fit";
import { concatenate } from "../../inference/chain-summary";
import { coupleFromThePast } from "../../inference/coupling";
import { evenlySpaced, tabulate } from "../../numerics/arrays";
import { seededRng } from "../../numerics/random";
import { softmax } from "../../numerics/special";
import { mean, sampleVariance, sum } from "../../numerics/statistics";
import { callIndex, MISSING, type Genotypes } from "../genotypes";
import { simulateGenotypes } from "../simulate";
import { crossProducts, principalAxes, shapeOf } from "./axes";
import { logEvidenceByCount } from "./component-count";
import { precisionFactors, quantileBetween, type GammaFactor } from "./gamma-factor";
import { OrderedBounds } from "./ordered-bounds";
import { OrderedRejection } from "./ordered-rejection";

/** Corcoran and Miller (2022), §3.6. */
const G = [9.5682, 7.8954, 5.8364, 3.8566, 2.0067, 0.5419, 0.5222, 0.4994, 0.4572, 0.4425];
const PAPER = precisionFactors(G, 100, 5, { shape: 2, scale: 3 });
const EXPONENTIALS = [8, 6, 4, 2].map((rate) => ({ shape: 1, rate }));
const near = (values: number[], digits: number) => values.map((x) => expect.closeTo(x, digits));

const SAMPLERS = {
  coupling(factors: GammaFactor[], count: number) {
    const [rng, bounds] = [seededRng(1), new OrderedBounds(factors)];
    return tabulate(count, () => coupleFromThePast(rng, bounds, 1e5, 5));
  },
  rejection(factors: GammaFactor[], count: number) {
    const [rng, sampler] = [seededRng(1), new OrderedRejection(factors)];
    return tabulate(20 * count, () => sampler.propose(rng)).filter((draw) => draw !== null);
  },
};

function expectMeans(draws: number[][], truths: number[]) {
  truths.forEach((truth, i) => {
    const own = draws.map((draw) => draw[i]);
    const error = Math.sqrt(sampleVariance(own) / own.length);
    expect(Math.abs(mean(own) - truth) / error, `coordinate ${i}`).toBeLessThan(MAX_Z);
  });
}

/** The mean of 1/x for each ordered factor, by the trapezoid rule on a grid in ln x. */
function meanVariances(factors: GammaFactor[], from: number, to: number): number[] {
  const grid = evenlySpaced(Math.log(from), Math.log(to), 8000);
  const densities = factors.map(({ shape, rate }) =>
    softmax(grid.map((y) => shape * y - rate * Math.exp(y))),
  );
  const massBefore = (ordered: number[][]) => {
    let before = grid.map(() => 1);
    return ordered.map((density) => {
      const own = before;
      let total = 0;
      before = density.map((f, at) => (total += f * own[at]) - (f * own[at]) / 2);
      return own;
    });
  };
  const below = massBefore(densities);
  const above = massBefore(densities.map((f) => f.toReversed()).reverse()).reverse();
  return densities.map((density, i) => {
    const weights = density.map((f, at) => f * below[i][at] * above[i][grid.length - 1 - at]);
    return sum(weights.map((weight, at) => weight * Math.exp(-grid[at]))) / sum(weights);
  });
}

const inverted = (draws: number[][]) => draws.map((draw) => draw.map((x) => 1 / x));

test.each(["coupling", "rejection"] as const)("%s gives the reference means", (method) => {
  expectMeans(SAMPLERS[method](EXPONENTIALS, 200), [1 / 20, 2 / 15, 3 / 10, 4 / 5]);
  const truths = [9.7117, 7.635, 5.697, 3.8164, 2.0255, 0.5026];
  expect(meanVariances(PAPER, 0.03, 4)).toEqual(near(truths, 3));
  expectMeans(inverted(SAMPLERS[method](PAPER, 100)), truths);
});

test("rejection matches quadrature for thirty crowded variances that reach into the noise", () => {
  const factors = precisionFactors(evenlySpaced(1.5, 1, 40), 200, 30, { shape: 2, scale: 1 });
  const draws = SAMPLERS.rejection(factors, 100);
  expect(draws.length).toBeGreaterThan(300);
  expectMeans(inverted(draws), meanVariances(factors, 0.3, 1.5));
});

test("coupling copes with factors thousands of standard deviations apart", () => {
  const variances = [300, 20, ...evenlySpaced(1.2, 0.8, 400)];
  const factors = precisionFactors(variances, 50_000, 2, { shape: 2, scale: 1 });
  const unconstrained = factors.map(({ shape, rate }) => shape / rate);
  expectMeans(SAMPLERS.coupling(factors, 30), unconstrained);
});

test("quantiles are right in tails that underflow", () => {
  expect(quantileBetween({ shape: 1, rate: 2 }, 5000, Infinity, 0.5)).toBeCloseTo(
    5000 + Math.LN2 / 2,
    8,
  );
  // So near 0, the distribution function is proportional to x^shape.
  const quantile = quantileBetween({ shape: 500, rate: 1 }, 0, 1e-9, 0.3);
  expect(quantile / 1e-9).toBeCloseTo(0.3 ** (1 / 500), 10);
});

test("under the paper's stopping rule, the mean backward time is its 7.4", () => {
  const bounds = new OrderedBounds(EXPONENTIALS);
  const times = tabulate(300, (draw) => {
    for (let back = 1; ; back++) {
      bounds.reset();
      for (let t = back + 3; t >= 0; t--) bounds.step(seededRng(draw, `${t}`));
      if (sum(bounds.lower.map((x, i) => (bounds.upper[i] - x) ** 2)) < 1e-4) return [back];
    }
  });
  // The same simulation elsewhere gave 7.47.
  expectMeans(times, [7.47]);
});

test("the evidence for each count has the reference values, and stops at a tie", () => {
  const logEvidences = logEvidenceByCount(G, 100);
  expect([logEvidences[0], logEvidences[5]]).toEqual(near([-575.7051, -324.0763], 3));
  expect(softmax(logEvidences).slice(5)).toEqual(near([0.6895, 0.2317, 0.0636, 0.0116, 0.0037], 4));
  expect(logEvidenceByCount([5, 3, 2, 2, 1], 100).map(Number.isFinite)).toEqual([true, true, true]);
});

/** One column for every allele, as the model defines them. */
function plainMatrix(genotypes: Genotypes): Matrix {
  const columns = genotypes.loci.flatMap(({ alleles }, locus) => {
    const calls = genotypes.labels.map((_, individual) => {
      const at = callIndex(genotypes, individual, locus);
      return [...genotypes.calls.subarray(at, at + 2)].filter((call) => call >= 0);
    });
    return alleles.map((_, allele) => {
      const dosage = (some: number[]) => some.filter((call) => call === allele).length;
      const f = dosage(calls.flat()) / calls.flat().length;
      return calls.map((own) => (dosage(own) - own.length * f) / Math.sqrt(own.length * f) || 0);
    });
  });
  return new Matrix(columns).transpose().center("column");
}

test.each([
  ["more alleles than individuals", 12, 70],
  ["more individuals than alleles", 40, 5],
])("axes equal a plain singular value decomposition, with %s", (_, individuals, loci) => {
  const design = { individuals, loci, alleles: 4, ploidy: 2, k: 2, lambda: 5, alpha: 0 };
  const { genotypes } = simulateGenotypes(seededRng(5), design);
  for (const at of [0, 1, 7, 31]) genotypes.calls[at] = MISSING;
  const free = sum(genotypes.loci.map(({ alleles }) => alleles.length - 1));
  const { size } = shapeOf(genotypes);
  const stripes = [crossProducts(genotypes, 0, 5), crossProducts(genotypes, 5, size)];
  const { variances, scores } = principalAxes(genotypes, concatenate(stripes), 2);

  const svd = new SingularValueDecomposition(plainMatrix(genotypes), { autoTranspose: true });
  const [d, n] = [Math.min(free, individuals - 1), Math.max(free, individuals - 1)];
  const singular = svd.diagonal.slice(0, d);
  expect(variances).toEqual(
    near(
      singular.map((value) => value ** 2 / n),
      9,
    ),
  );
  const second = svd.leftSingularVectors.getColumn(1).map((u) => u * singular[1]);
  const sign = Math.sign(second[0] * scores[1][0]);
  expect(scores[1].map((score) => sign * score)).toEqual(near(second, 8));
});
