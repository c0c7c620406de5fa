import { expect, test } from "vitest";
import { clamp } from "../numerics/arrays";
import type { Rng } from "../numerics/random";
import { attemptInterruptible } from "./interruptible";

const move = (state, isUp) => clamp(state + (isUp ? 1 : -1), 0, 2);

/** The walk on 0, 1 and 2 of Fill et al. (2000, §4), which is its own reversal. */
function walkFrom(end, bits) {
  const path = [end];
  let states: number[] = [];
  return {
    start: () => void (path.length = 1),
    stepBack: (_, step) => void path.push(move(path[step], bits[step])),
    state: () => path.at(-1),
    widen: () => void (states = [0, 1, 2]),
    retrace(_, step) {
      const isUp = move(path[step + 1], true) === path[step];
      states = states.map((state) => move(state, isUp));
    },
    hasCoalesced: () => new Set(states).size === 1,
  };
}

/** Over all four equally likely paths of two steps. */
const outcomesFrom = (end) =>
  [0, 1, 2, 3].map((bits) =>
    attemptInterruptible({} as Rng, walkFrom(end, [bits & 1, bits & 2]), 2),
  );

test("the three-state walk succeeds in three of four attempts from 0, once with each state", () => {
  expect(outcomesFrom(0).sort()).toEqual([0, 1, 2, null]);
});

test("it never succeeds from 1", () => {
  expect(outcomesFrom(1)).toEqual([null, null, null, null]);
});
