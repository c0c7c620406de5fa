import { clamp, tabulate } from "../../numerics/arrays";
import { softmax } from "../../numerics/special";
import { modelAt, type Point, type Target } from "./exchange";

const PASSES = 40;
const LONGEST_STEP = 0.25;
/** Cells looked at in a pass. */
const MOST_CELLS = 4000;

/**
 * A point near the mode of the prior times Besag's pseudolikelihood, by damped Newton steps on each
 * coordinate, and the spread along each. It only starts the chains.
 */
export function roughStart(
  { graph, observed, betaMax }: Target,
  state: Uint8Array,
  dimension: number,
): { point: Point; spreads: number[] } {
  const labels = observed.counts.length;
  const stride = Math.ceil(graph.size / MOST_CELLS);
  const cells = tabulate(Math.ceil(graph.size / stride), (at) => {
    const around = tabulate(labels, () => 0);
    for (const other of graph.neighbours.subarray(4 * at * stride, 4 * at * stride + 4)) {
      if (other < graph.size) around[state[other]]++;
    }
    return { label: state[at * stride], around };
  });
  let point: Point = tabulate(dimension, () => 0);
  let curvatures: number[] = [];
  for (let pass = 0; pass < PASSES; pass++) {
    const { beta, fields } = modelAt(point, labels);
    const slopes = point.map((value, at) => (at === 0 ? 0 : -value));
    curvatures = point.map((_, at) => (at === 0 ? 12 / betaMax ** 2 : 1));
    for (const { label, around } of cells) {
      const chances = softmax(around.map((count, other) => beta * count + fields[other]));
      const expected = chances.reduce((total, chance, other) => total + chance * around[other], 0);
      slopes[0] += stride * (around[label] - expected);
      chances.forEach((chance, other) => {
        curvatures[0] += stride * chance * (around[other] - expected) ** 2;
        if (other === 0 || other >= dimension) return;
        slopes[other] += stride * (+(other === label) - chance);
        curvatures[other] += stride * chance * (1 - chance);
      });
    }
    point = point.map(
      (value, at) =>
        value + clamp((0.7 * slopes[at]) / curvatures[at], -LONGEST_STEP, LONGEST_STEP),
    );
    point[0] = clamp(point[0], 0.001 * betaMax, 0.999 * betaMax);
  }
  return { point, spreads: curvatures.map((curvature) => curvature ** -0.5) };
}
