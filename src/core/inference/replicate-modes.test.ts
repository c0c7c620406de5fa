import { expect, test } from "vitest";
import { seededRng } from "../numerics/random";
import { AlignedMean, alignTo, reorder, similarity, type Memberships } from "./relabel";
import { groupModes } from "./replicate-modes";

const hard = (labels: string, groups = 2): Memberships => ({
  groups,
  values: Float64Array.from(
    [...labels].flatMap((label) => Array.from({ length: groups }, (_, j) => Number(+label === j))),
  ),
});

test("permuted columns come back exactly, with G′ = 1", () => {
  const original = hard("001122", 3);
  const aligned = alignTo(original, reorder(original, [2, 0, 1]));
  expect(aligned).toEqual(original);
  expect(similarity(original, aligned)).toBe(1);
  // One individual in four moves: ‖Q − Q′‖ = √2, against √(2n) = √8.
  expect(similarity(hard("0011"), hard("0111"))).toBeCloseTo(0.5, 12);
});

test("frozen replicates group by partition, whatever their labels", () => {
  const replicates = ["001111", "000011", "111100", "110011", "000011"].map((it) => hard(it));
  expect(groupModes(replicates)).toEqual([[1, 2, 4], [0], [3]]);
});

test("the noise of short chains makes no modes, and hides no real one", () => {
  const rng = seededRng(1, "modes");
  const chain = (probabilities: number[]) => {
    const mean = new AlignedMean(2);
    for (let draw = 0; draw < 12; draw++) {
      mean.add(hard(probabilities.map((p) => Number(rng.uniform() < p)).join("")).values);
    }
    return mean;
  };
  const thirds = (...ps: number[]) => ps.flatMap((p) => Array<number>(30).fill(p));
  const chains = Array.from({ length: 12 }, (_, at) =>
    chain(at < 9 ? thirds(0.1, 0.1, 0.9) : thirds(0.1, 0.9, 0.9)),
  );
  const means = chains.map((each) => each.mean());
  expect(groupModes(means, chains[0].variance()).map(({ length }) => length)).toEqual([9, 3]);
  expect(groupModes(means).length).toBeGreaterThan(2);
});
