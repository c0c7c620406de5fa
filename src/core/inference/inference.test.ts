import { describe, expect, test } from "vitest";
import { MAX_Z } from "../../testing/goodness-of-fit";
import { evenlySpaced, tabulate } from "../numerics/arrays";
import { drawNormal } from "../numerics/distributions";
import { seededRng } from "../numerics/random";
import { mean, sampleVariance, sum } from "../numerics/statistics";
import { addToBridge, bestOffset, bridgeSteps, gapVariance } from "./bridge";
import { varianceOfMean } from "./diagnostics";
import { respace } from "./ladder";
import { mayHold, modelPosterior } from "./model-posterior";
import { AlignedMean, alignTo, reorder } from "./relabel";
import { estimateFromReplicates } from "./replicates";
import { integratePowers, ladderIsTooCoarse } from "./thermodynamic";

describe("thermodynamic integration of a normal mean, whose curve is known", () => {
  const pointAt = (power) => {
    const g = 1 + 100 * power;
    const mean = -5 * Math.log(2 * Math.PI) - 1.65 - 6.05 / g ** 2 - 50 / g;
    return { power, mean, variance: 5000 / g ** 2 + 1210 / g ** 3, standardError: 0.1 };
  };
  test.each([
    [10, 1, [-17.795412, -12.239976, -15.017694, -9.843103], true],
    [30, 4, [-13.452078, -12.992785, -13.222432, -13.206704], false],
  ])("%i intervals spaced as the power %i", (intervals, exponent, sums, isCoarse) => {
    const integral = integratePowers(
      evenlySpaced(0, 1, intervals + 1).map((u) => pointAt(u ** exponent)),
    );
    const { lower, upper, trapezoid, corrected } = integral;
    [lower, upper, trapezoid, corrected].forEach((value, at) =>
      expect(value).toBeCloseTo(sums[at], 5),
    );
    expect(ladderIsTooCoarse(integral, 0.1)).toBe(isCoarse);
  });

  test("the error adds the trapezoid's weights in squares", () => {
    const { standardError } = integratePowers([0, 0.5, 1].map(pointAt));
    expect(standardError).toBeCloseTo(0.1 * Math.sqrt(1 / 16 + 1 / 4 + 1 / 16), 12);
  });
});

test("a ladder is respaced to equal rejection", () => {
  const rungs = respace([0, 1 / 16, 1 / 4, 9 / 16, 1], [0.063304, 0.231049, 0.47759, 0.413501], 5);
  [0, 0.251314, 0.445231, 0.686439, 1].forEach((power, at) =>
    expect(rungs[at]).toBeCloseTo(power, 5),
  );
});

test("the bridge between two shifted normals finds their ratio of normalisers", () => {
  const rng = seededRng(1);
  // The upper density is e³ times a standard normal moved to 1, so the log ratio is x + 2.5.
  const draws = (centre) => tabulate(20_000, () => centre + drawNormal(rng) + 2.5);
  // The optimal bridge has a variance of about 0.51/n at this overlap.
  expect(Math.abs(bestOffset(draws(0), draws(1)) - 3)).toBeLessThan(
    MAX_Z * Math.sqrt(0.51 / 20_000),
  );
});

test("rungs without overlap add a large variance, and others none", () => {
  const sums = (shared) => ({ up: Float64Array.of(50, shared), down: Float64Array.of(50, 50) });
  expect(gapVariance(sums(40))).toBe(0);
  expect(gapVariance(sums(1e-6))).toBeGreaterThan(100);
});

test("an upper rung that never enters the lower's support gives a low step, with a huge error", () => {
  // The upper density equals the lower on its support, which holds a millionth of the upper's mass.
  const [below, above] = [0, Infinity].map((ratio) => Array(100).fill(ratio));
  const offsets = [bestOffset(below, above)];
  const sums = { up: new Float64Array(1), down: new Float64Array(1) };
  below.forEach((ratio, at) =>
    addToBridge(sums, offsets, Float64Array.of(ratio), Float64Array.of(above[at])),
  );
  const [step] = bridgeSteps(sums, offsets);
  expect(step).toBeCloseTo(Math.log(100), 3);
  expect(Math.log(1e6) - step).toBeLessThan(Math.sqrt(gapVariance(sums)));
});

test("the variance of a mean allows for autocorrelation", () => {
  const rng = seededRng(2);
  let x = 0;
  const chain = tabulate(200_000, () => (x = 0.9 * x + drawNormal(rng)));
  // The spectrum at 0 is 1/(1 − 0.9)². About 100 lags are summed, which gives 4.5% noise.
  expect(Math.abs(varianceOfMean(chain) * chain.length - 100)).toBeLessThan(MAX_Z * 4.5);
});

describe("an estimate from replicates", () => {
  const pool = (parts) => ({
    draws: sum(parts.map((p) => p.draws)),
    total: sum(parts.map((p) => p.total)),
  });
  const estimate = (rng, shift) => {
    const block = (replicate, at) => ({ draws: 1, total: shift(replicate, at) + drawNormal(rng) });
    const replicates = tabulate(8, (replicate) => tabulate(10, (at) => block(replicate, at)));
    return estimateFromReplicates(replicates, pool, ({ total, draws }) => total / draws);
  };

  test("drops the burn-in, and has a calibrated error", () => {
    const rng = seededRng(3);
    const all = tabulate(1000, () => estimate(rng, (_, at) => (at < 2 ? 50 : 0)));
    const scatter = Math.sqrt(sampleVariance(all.map(({ value }) => value)));
    expect(Math.abs(mean(all.map(({ value }) => value)))).toBeLessThan(MAX_Z / 8 / Math.sqrt(1000));
    // The larger of two errors is about a tenth too large; 1,000 runs fix the ratio to 2%.
    const ratio = scatter / mean(all.map(({ standardError }) => standardError));
    expect(Math.abs(ratio - 0.92)).toBeLessThan(0.1);
    expect(all.filter(({ trouble }) => trouble !== null).length).toBeLessThan(15);
  });

  test("does not average away replicates that are stuck apart", () => {
    const { trouble, standardError } = estimate(seededRng(4), (replicate) => 10 * (replicate % 2));
    expect(trouble).toBe("replicates disagree");
    expect(standardError).toBeGreaterThan(5);
  });

  test("notices a drift that all replicates share", () => {
    expect(estimate(seededRng(5), (_, at) => at).trouble).toBe("still drifting");
  });
});

describe("the posterior of models", () => {
  const model = (logEvidence, standardError) => ({ logEvidence, standardError });

  test("follows the delta method for small errors", () => {
    const [first] = modelPosterior([model(Math.log(3), 0.003), model(0, 0.004)]);
    expect(first.probability).toBeCloseTo(0.75, 12);
    expect(first.probabilityError).toBeCloseTo(0.75 * 0.25 * 0.005, 5);
  });

  test("is not called certain when two errors bridge the gap", () => {
    const models = [model(-7867.1, 5.5), model(-7888.5, 8.9)];
    expect(modelPosterior(models)[0].probabilityError).toBeGreaterThan(0.1);
    expect(mayHold(0.001, models[1], models)).toBe(true);
    const sharp = [model(0, 0.1), model(-8, 0.1)];
    expect(mayHold(0.001, sharp[1], sharp)).toBe(false);
  });
});

describe("labels", () => {
  const values = Float64Array.of(0.8, 0.1, 0.1, 0.2, 0.7, 0.1, 0, 0.3, 0.7, 0.5, 0.5, 0);
  const q = { groups: 3, values };

  test("that switch between draws come back", () => {
    const aligned = new AlignedMean(3);
    for (const order of [
      [0, 1, 2],
      [2, 0, 1],
      [1, 0, 2],
      [1, 2, 0],
    ])
      aligned.add(reorder(q, order).values);
    aligned.mean().values.forEach((share, cell) => expect(share).toBeCloseTo(values[cell], 12));
  });

  test("keep their meaning at a larger K, and the new one goes last", () => {
    const fewer = { groups: 2, values: Float64Array.of(0.9, 0.1, 0.2, 0.8, 0, 1, 0.5, 0.5) };
    expect(alignTo(fewer, reorder(q, [2, 0, 1]))).toEqual(q);
  });
});
