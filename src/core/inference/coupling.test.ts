import { expect, test } from "vitest";
import { MAX_Z, misfit } from "../../testing/goodness-of-fit";
import { clamp } from "../numerics/arrays";
import { seededRng } from "../numerics/random";
import {
  coupleFromThePast,
  coupleReadOnce,
  type Coupling,
  monotoneCoupling,
  NoCoalescence,
  stepsToCoalesce,
} from "./coupling";

/** A fair walk on 0, 1, 2. Its paths first meet only at the ends, yet its law is uniform. */
const clampedWalk = () =>
  monotoneCoupling<number>({
    bottom: () => 0,
    top: () => 2,
    step: (state, rng) => clamp(state + (rng.uniform() < 0.5 ? -1 : 1), 0, 2),
    same: (lower, upper) => lower === upper,
    copy: (state) => state,
  });

test.each([1, 3])("draws follow the stationary law, starting %i steps back", (firstSteps) => {
  const rng = seededRng(1);
  const walk = clampedWalk();
  const counts = [0, 0, 0];
  for (let draw = 0; draw < 3000; draw++)
    counts[coupleFromThePast(rng, walk, Infinity, firstSteps)]++;
  expect(misfit(counts, [1 / 3, 1 / 3, 1 / 3])).toBeLessThan(MAX_Z);
});

test("read-once draws follow the stationary law, and successive ones are independent", () => {
  const draws = coupleReadOnce(seededRng(1), clampedWalk(), Infinity, 2);
  const pairs = new Array<number>(9).fill(0);
  for (let pair = 0; pair < 2000; pair++) pairs[3 * draws.next().value + draws.next().value]++;
  expect(
    misfit(
      pairs,
      pairs.map(() => 1 / 9),
    ),
  ).toBeLessThan(MAX_Z);
});

test("abandoning draws that need more than two steps would lose the middle state", () => {
  const rng = seededRng(1);
  const counts = [0, 0, 0];
  for (let draw = 0; draw < 2000; draw++) {
    try {
      // Two paths, over passes of one step and of two.
      counts[coupleFromThePast(rng, clampedWalk(), 6)]++;
    } catch (error) {
      expect(error).toBeInstanceOf(NoCoalescence);
    }
  }
  expect(counts[1]).toBe(0);
  expect(misfit([counts[0], counts[2]], [1 / 2, 1 / 2])).toBeLessThan(MAX_Z);
});

test("the pilot finds the upper quartile of the time to meet", () => {
  // The walk's paths have met after t steps with probability 1 − 2^(1 − t): ¾ at 3, ⅞ at 4.
  expect([3, 4]).toContain(stepsToCoalesce(seededRng(1), clampedWalk(), Infinity, 400));
});

test("blocks too short to coalesce use up the work", () => {
  expect(() => coupleReadOnce(seededRng(1), clampedWalk(), 100, 1).next()).toThrow(NoCoalescence);
});

test("a time step keeps its numbers on every pass, until the work runs out", () => {
  const passes: number[][] = [];
  const stalled: Coupling<never> = {
    reset: () => void passes.push([]),
    step(rng) {
      passes[passes.length - 1].push(rng.uniform());
      // Each pass takes more numbers than the one before.
      passes.forEach(() => rng.word());
      return 1;
    },
    coalesced: () => null,
  };
  expect(() => coupleFromThePast(seededRng(1), stalled, 15)).toThrow(NoCoalescence);
  expect(passes.map((pass) => pass.length)).toEqual([1, 2, 4, 8, 1]);
  expect(new Set(passes[3]).size).toBe(8);
  for (const pass of passes.slice(0, 3)) expect(passes[3].slice(-pass.length)).toEqual(pass);
});
