import { expect, test } from "vitest";
import { MAX_Z, misfit } from "../../../testing/goodness-of-fit";
import { enumerateMaps, keyOf, mapOf } from "../../../testing/lattice-enumeration";
import { seededRng } from "../../numerics/random";
import { sum } from "../../numerics/statistics";
import { EdgeChain } from "./edge-chain";
import { FillSampler } from "./fill";
import { fullGrid, graphOf, type Grid } from "./map";
import { statisticsOf, type Potts } from "./model";
import { drawSeries, ExactSampler, GaussianSampler } from "./samplers";

const square = fullGrid(3, 3);
const holed = mapOf("0000 0.00 .00.");

function misfitOf(grid: Grid, model: Potts, states: Uint8Array[]): number {
  const [graph, labels] = [graphOf(grid), model.fields.length];
  const { classes, probabilities } = enumerateMaps(grid, labels);
  const counts = new Map(classes.map((it) => [keyOf(it), 0]));
  for (const state of states) {
    const key = keyOf(statisticsOf(graph, state, labels));
    counts.set(key, counts.get(key)! + 1);
  }
  return misfit([...counts.values()], probabilities(model));
}

test.each([
  [[0, 0], 12.067653, 8.720449, 4.5],
  [[0, -0.3], 11.047673, 9.180967, 2.429689],
  [[0, 0, 0], 14.059936, 6.653269, 3],
])("the enumeration of 3 × 3 maps with fields %j has the known values", (fields, ...known) => {
  const { classes, logZ, probabilities } = enumerateMaps(square, fields.length);
  const chances = probabilities({ beta: 0.8, fields });
  expect([
    logZ({ beta: 0.8, fields }),
    sum(classes.map(({ likePairs }, at) => chances[at] * likePairs)),
    sum(classes.map(({ counts }, at) => chances[at] * counts[1])),
  ]).toEqual(known.map((value) => expect.closeTo(value, 5)));
});

test.each([
  ["fill", square, 0.8, [0, -0.3]],
  ["auto", holed, 0.5, [0, 0.4]],
  ["edges", square, 0.8, [0, -0.3]],
  ["edges", square, 0.8, [0, 0, 0]],
  ["edges", holed, 1.1, [0, 0.3, -0.5]],
] as const)("exact maps match the enumeration: %s, case %#", (method, grid, beta, fields) => {
  const [sampler, rng] = [new ExactSampler(graphOf(grid), method), seededRng(1)];
  const states = Array.from({ length: 3000 }, () => sampler.draw(rng, { beta, fields }));
  expect(misfitOf(grid, { beta, fields }, states)).toBeLessThan(MAX_Z);
});

test("a read-once series matches the enumeration", () => {
  const model = { beta: 1.1, fields: [0, 0.3] };
  const states = drawSeries(seededRng(1), graphOf(holed), model, 3000, Infinity);
  expect(misfitOf(holed, model, states)).toBeLessThan(MAX_Z);
});

test("Gaussian sweeps reach the enumeration", () => {
  const model = { beta: 0.8, fields: [0, 0.3, -0.2] };
  const [sampler, rng] = [
    new GaussianSampler(graphOf(square), new Uint8Array(9), 50),
    seededRng(1),
  ];
  const states = Array.from({ length: 1500 }, () => sampler.draw(rng, model));
  expect(misfitOf(square, model, states)).toBeLessThan(MAX_Z);
});

test.each([
  [2, 0.089023],
  [4, 0.447618],
  [8, 0.870167],
])("Fill's attempts of %i sweeps succeed at the known rate, and without bias", (sweeps, rate) => {
  const [sampler, rng, attempts] = [new FillSampler(graphOf(square)), seededRng(1), 12_000];
  const states = Array.from({ length: attempts }, () =>
    sampler.attempt(rng, 0.8, 0, sweeps),
  ).filter((state) => state !== null);
  const error = Math.sqrt((rate * (1 - rate)) / attempts);
  expect(Math.abs(states.length / attempts - rate)).toBeLessThan(MAX_Z * error);
  expect(misfitOf(square, { beta: 0.8, fields: [0, 0] }, states)).toBeLessThan(MAX_Z);
});

test("with unequal fields, sweeps keep a smaller set of open edges within a larger", () => {
  const chain = new EdgeChain(graphOf(fullGrid(9, 7)));
  chain.setModel({ beta: 1.2, fields: [0, 0.08, -0.2, 0.07] });
  for (let run = 0; run < 40; run++) {
    const paths = [chain.bottom(), chain.step(chain.top(), seededRng(run)), chain.top()];
    for (let sweep = 0; sweep < 6; sweep++) {
      const [lower, middle, upper] = paths.map((links) =>
        chain.step(links, seededRng(run, `${sweep}`)),
      );
      expect(middle.every((links, at) => (lower[at] & ~links) + (links & ~upper[at]) === 0)).toBe(
        true,
      );
    }
  }
});
