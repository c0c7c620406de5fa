import { expect, test } from "vitest";
import { MAX_Z, misfit } from "../../../testing/goodness-of-fit";
import { coupleFromThePast } from "../../inference/coupling";
import { tabulate } from "../../numerics/arrays";
import { seededRng } from "../../numerics/random";
import { logRising } from "../../numerics/special";
import { mean, sum } from "../../numerics/statistics";
import { OriginBounds } from "./bounding-chain";
import { drawShares, OriginChain, scatteredOrigins } from "./gibbs";
import { originProbabilities } from "./likelihood";
import { envelopeOf, likeliestShares, proposeShares } from "./rejection";

const ROWS = [
  [0.8, 0.1, 0.1],
  [0.6, 0.3, 0.1],
  [0.5, 0.1, 0.4],
  [0.1, 0.7, 0.2],
  [0.2, 0.6, 0.2],
  [0.1, 0.2, 0.7],
];
const DRAWS = 4000;
const likelihoodsOf = (rows: number[][]) => ({
  baselines: rows[0].length,
  values: Float64Array.from(rows.flat()),
});
const near = (values: number[], digits: number) => values.map((x) => expect.closeTo(x, digits));

/** Every allocation of the rows, with its posterior probability. */
function enumerate(rows: number[][], alpha: number) {
  const k = rows[0].length;
  const states = tabulate(k ** rows.length, (code) => {
    const origins = rows.map((_, n) => Math.floor(code / k ** n) % k);
    const counts = tabulate(k, (j) => origins.filter((origin) => origin === j).length);
    const prior = Math.exp(sum(counts.map((count) => logRising(alpha, count))));
    return { origins, counts, weight: origins.reduce((w, j, n) => w * rows[n][j], prior) };
  });
  const total = sum(states.map(({ weight }) => weight));
  const average = (of: (state: (typeof states)[0]) => number) =>
    sum(states.map((state) => (state.weight * of(state)) / total));
  const moment = (j: number, power: number) =>
    average(({ counts }) =>
      Math.exp(logRising(alpha + counts[j], power) - logRising(k * alpha + rows.length, power)),
    );
  return { states, total, average, moment };
}

/** The first two moments of each share, within MAX_Z of their exact standard errors. */
function expectPosterior(draws: number[][], rows: number[][], alpha: number) {
  const { moment } = enumerate(rows, alpha);
  for (const j of rows[0].keys()) {
    for (const power of [1, 2]) {
      const error = Math.sqrt((moment(j, 2 * power) - moment(j, power) ** 2) / draws.length);
      const seen = mean(draws.map((draw) => draw[j] ** power));
      expect(Math.abs(seen - moment(j, power)) / error).toBeLessThan(MAX_Z);
    }
  }
}

function rejectionDraws(rows: number[][], alpha: number, proposals: number): number[][] {
  const [rng, envelope] = [seededRng(1), envelopeOf(likelihoodsOf(rows), alpha)];
  return tabulate(proposals, () => proposeShares(rng, envelope)).filter((draw) => draw !== null);
}

test.each([
  [1, [0.39105, 0.331852, 0.277098], [0.21504, 0.210384, 0.196813]],
  [1 / 3, [0.436853, 0.328039, 0.235109], [0.297953, 0.287344, 0.253305]],
])("enumeration gives the reference posterior at α = %f", (alpha, means, sds) => {
  const { moment } = enumerate(ROWS, alpha);
  expect(tabulate(3, (j) => moment(j, 1))).toEqual(near(means, 5));
  expect(tabulate(3, (j) => Math.sqrt(moment(j, 2) - moment(j, 1) ** 2))).toEqual(near(sds, 5));
});

test("rejection has the reference envelope and acceptance", () => {
  expect([...likeliestShares(likelihoodsOf(ROWS))]).toEqual(near([0.50017, 0.3601, 0.13974], 4));
  expect(envelopeOf(likelihoodsOf(ROWS), 1).v).toEqual(near([1 / 2, 1 / 3, 1 / 6], 6));
  const [proposals, rate] = [20_000, 0.5299];
  const seen = rejectionDraws(ROWS, 1, proposals).length / proposals;
  expect(Math.abs(seen - rate)).toBeLessThan(MAX_Z * Math.sqrt((rate * (1 - rate)) / proposals));
});

test.each([
  ["the reference rows", ROWS, 1],
  ["a stronger prior", ROWS, 3],
  ["a baseline that is nobody's likeliest", ROWS.slice(0, 5), 1],
  ["two identical baselines", ROWS.map(([a, b]) => [a, a, b]), 1],
  ["a maximum on the edge", [...ROWS.slice(0, 3), [0.49, 0.5, 0], [1, 0, 0]], 1],
])("rejection matches enumeration with %s", (_, rows, alpha) => {
  const draws = rejectionDraws(rows, alpha, 20 * DRAWS);
  expect(draws.length).toBeGreaterThan(500);
  expect(Math.max(...draws.map((draw) => Math.abs(sum(draw) - 1)))).toBeLessThan(1e-9);
  expectPosterior(draws, rows, alpha);
});

test.each([1, 1 / 3])("the bounding chain matches enumeration at α = %f", (alpha) => {
  const [rng, bounds] = [seededRng(2), new OriginBounds(likelihoodsOf(ROWS), alpha)];
  const draw = () => drawShares(rng, coupleFromThePast(rng, bounds, 1e6), alpha);
  expectPosterior(tabulate(DRAWS, draw), ROWS, alpha);
});

test.each(["sweep", "trade"] as const)("a %s keeps the posterior of the origins", (move) => {
  const [rng, rows, alpha] = [seededRng(3), ROWS.slice(2), 1 / 3];
  const { states, total } = enumerate(rows, alpha);
  const seen = states.map(() => 0);
  let moved = 0;
  for (let draw = 0; draw < 5 * DRAWS; draw++) {
    let left = rng.uniform() * total;
    const start = states.findIndex(({ weight }) => (left -= weight) <= 0);
    const chain = new OriginChain(
      likelihoodsOf(rows),
      alpha,
      Int32Array.from(states[start].origins),
    );
    chain[move](rng);
    const end = chain.origins.reduceRight((code, origin) => 3 * code + origin);
    if (chain.counts.join() === states[end].counts.join()) seen[end]++;
    if (end !== start) moved++;
  }
  expect(sum(seen), "draws whose counts follow their origins").toBe(5 * DRAWS);
  expect(moved).toBeGreaterThan(DRAWS);
  const probabilities = states.map(({ weight }) => weight / total);
  expect(misfit(seen, probabilities)).toBeLessThan(MAX_Z);
});

test("trades let a chain pass between two identical baselines under a tiny α", () => {
  const [rng, likelihoods] = [seededRng(4), likelihoodsOf(tabulate(50, () => [1, 1, 1e-3]))];
  const chain = new OriginChain(likelihoods, 0.001, scatteredOrigins(rng, likelihoods));
  const firsts = tabulate(1000, () => (chain.sweep(rng), chain.trade(rng), chain.counts[0] / 50));
  // Half of the proposals switch, which makes the states independent coin tosses.
  expect(Math.abs(mean(firsts) - 0.5)).toBeLessThan((MAX_Z * 0.5) / Math.sqrt(1000));
});

test("probabilities of origin match enumeration", () => {
  const draws = rejectionDraws(ROWS, 1, 4 * DRAWS);
  const origins = originProbabilities(likelihoodsOf(ROWS), Float64Array.from(draws.flat()));
  const { average } = enumerate(ROWS, 1);
  origins.forEach((seen, at) => {
    const truth = average((state) => +(state.origins[Math.floor(at / 3)] === at % 3));
    // Averaging probabilities errs no more than counting origins would.
    const error = Math.sqrt((truth * (1 - truth)) / draws.length);
    expect(Math.abs(seen - truth)).toBeLessThan(MAX_Z * error);
  });
});
