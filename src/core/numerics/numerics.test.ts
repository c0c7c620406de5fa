import * as fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_Z, misfit } from "../../testing/goodness-of-fit";
import { tabulate } from "./arrays";
import { drawCategory, drawLogGamma, drawNormal, shuffle } from "./distributions";
import { GammaKernel } from "./gamma";
import { gaussLegendre } from "./quadrature";
import { seededRng } from "./random";
import { logAddExp, logGamma, logRising, logRisingTable, logSumExp } from "./special";
import { mean, sum, weightedSpread } from "./statistics";

const seeded = { seed: 1, numRuns: 200 };
const between = (min, max) => fc.double({ min, max, noNaN: true });

function countOutcomes(outcomes, draws, draw) {
  const counts = new Float64Array(outcomes);
  for (let at = 0; at < draws; at++) counts[draw(at)]++;
  return counts;
}
const evenly = (outcomes) => tabulate(outcomes, () => 1 / outcomes);

test("successive uniforms fill the square evenly", () => {
  const rng = seededRng(1);
  const counts = countOutcomes(400, 1e5, () => 20 * rng.below(20) + rng.below(20));
  expect(misfit(counts, evenly(400))).toBeLessThan(MAX_Z);
});

test("the first draws of neighbouring seeds and keys are independent", () => {
  const cell = (at) =>
    100 * seededRng(at, "k2").below(5) +
    10 * seededRng(at + 1, "k2").below(10) +
    seededRng(at, "k3").below(10);
  expect(
    misfit(
      countOutcomes(500, 5e4, (at) => cell(2 * at)),
      evenly(500),
    ),
  ).toBeLessThan(MAX_Z);
});

test("the test of fit rejects a slightly loaded die", () => {
  const rng = seededRng(2);
  const counts = countOutcomes(3, 1e5, () => drawCategory(rng, [1, 1, 1.1]));
  expect(misfit(counts, evenly(3))).toBeGreaterThan(MAX_Z);
  expect(misfit(counts, [1 / 3.1, 1 / 3.1, 1.1 / 3.1])).toBeLessThan(MAX_Z);
});

test("a shuffle gives every order equally often", () => {
  const rng = seededRng(3);
  const orders = ["012", "021", "102", "120", "201", "210"];
  const counts = countOutcomes(6, 3e4, () => orders.indexOf(shuffle(rng, [0, 1, 2]).join("")));
  expect(misfit(counts, evenly(6))).toBeLessThan(MAX_Z);
});

test.each([0.05, 1, 7.5])(
  "gamma draws of shape %d have the Laplace transform 2^−shape",
  (shape) => {
    const [rng, draws] = [seededRng(4), 1e5];
    const found = mean(tabulate(draws, () => Math.exp(-Math.exp(drawLogGamma(rng, shape)))));
    const error = Math.sqrt((3 ** -shape - 4 ** -shape) / draws);
    expect(Math.abs(found - 2 ** -shape)).toBeLessThan(MAX_Z * error);
  },
);

test("normal draws have the known quartiles and tails", () => {
  const rng = seededRng(5);
  const edges = [-1.959964, -0.67449, 0, 0.67449, 1.959964, Infinity];
  const bin = (x) => edges.findIndex((edge) => x < edge);
  const counts = countOutcomes(6, 1e5, () => bin(drawNormal(rng)));
  expect(misfit(counts, [0.025, 0.225, 0.25, 0.25, 0.225, 0.025])).toBeLessThan(MAX_Z);
});

test("sums of exponentials survive any shift", () => {
  const property = fc.property(
    between(-20, 20),
    between(-20, 20),
    between(-1e5, 1e5),
    (a, b, shift) => {
      const direct = Math.log(Math.exp(a) + Math.exp(b));
      expect(logSumExp([a + shift, -Infinity, b + shift]) - shift).toBeCloseTo(direct, 9);
      expect(logAddExp(a + shift, b + shift) - shift).toBeCloseTo(direct, 9);
    },
  );
  fc.assert(property, seeded);
  expect(logSumExp([-Infinity])).toBe(-Infinity);
});

test("rising factorials agree with log-gammas", () => {
  const property = fc.property(between(1e-3, 1e3), fc.nat(2000), (base, count) => {
    expect(logRisingTable(base, count)[count]).toBeCloseTo(
      logGamma(base + count) - logGamma(base),
      8,
    );
  });
  fc.assert(property, seeded);
});

test("a rising factorial is the sum of its factors' logarithms, for any base", () => {
  const property = fc.property(between(-200, 46), fc.nat(300), (logBase, count) => {
    const base = Math.exp(logBase);
    expect(logRising(base, count)).toBeCloseTo(logRisingTable(base, count)[count], 8);
  });
  fc.assert(property, seeded);
});

test("the array kernel agrees with the scalar functions, at an odd length too", () => {
  const kernel = new GammaKernel(3);
  const three = (item) => fc.array(item, { minLength: 3, maxLength: 3 });
  const property = fc.property(three(between(-500, 46)), three(fc.nat(3000)), (logs, counts) => {
    const values = Float64Array.from(logs, Math.exp);
    const near = (value) => expect.closeTo(value, 8 - Math.log10(1 + Math.abs(value) / 1e4));
    expect([...kernel.logs(values)]).toEqual(logs.map(near));
    expect([...kernel.logGammas(values)]).toEqual([...values].map((x) => near(logGamma(x))));
    expect([...kernel.logRisings(1, values, Float64Array.from(counts))]).toEqual(
      counts.map((count, at) => near(logRising(values[at], count))),
    );
  });
  fc.assert(property, seeded);
});

test("n Gauss–Legendre nodes integrate a power below 2n exactly", () => {
  const property = fc.property(fc.integer({ min: 1, max: 40 }), between(0.5, 1.2), (count, end) => {
    const terms = gaussLegendre(count, 0, end).map(
      ({ value, weight }) => weight * value ** (2 * count - 1),
    );
    expect(sum(terms) / (end ** (2 * count) / (2 * count))).toBeCloseTo(1, 11);
  });
  fc.assert(property, seeded);
});

test("weighted nodes of the density 2x give its mean, sd and interval", () => {
  const nodes = gaussLegendre(200, 0, 1).map(({ value, weight }) => ({
    value,
    weight: weight * value,
  }));
  const spread = weightedSpread(nodes);
  expect(spread.mean).toBeCloseTo(2 / 3, 10);
  expect(spread.sd).toBeCloseTo(Math.sqrt(1 / 18), 10);
  expect(spread.lower).toBeCloseTo(Math.sqrt(0.025), 3);
  expect(spread.upper).toBeCloseTo(Math.sqrt(0.975), 3);
});
