import type { Rng } from "./random";
import { logFactorial, softmax } from "./special";
import { sum } from "./statistics";

/** A standard normal draw (Box and Muller 1958). */
export const drawNormal = (rng: Rng): number =>
  Math.sqrt(-2 * Math.log(rng.uniform())) * Math.cos(2 * Math.PI * rng.uniform());

/** The logarithm of a Gamma(shape, 1) draw, which stays finite for tiny shapes. */
export function drawLogGamma(rng: Rng, shape: number): number {
  if (shape < 1) return drawLogGamma(rng, shape + 1) + Math.log(rng.uniform()) / shape;
  // Marsaglia and Tsang (2000).
  const d = shape - 1 / 3;
  for (;;) {
    const x = drawNormal(rng);
    const root = 1 + x / Math.sqrt(9 * d);
    if (root <= 0) continue;
    const v = root * root * root;
    const u = rng.uniform();
    const isSqueezed = u < 1 - 0.0331 * x * x * x * x;
    if (isSqueezed || Math.log(u) < (x * x) / 2 + d * (1 - v + Math.log(v))) return Math.log(d * v);
  }
}

export const drawDirichlet = (rng: Rng, shapes: ArrayLike<number>): number[] =>
  softmax(Array.from(shapes, (shape) => drawLogGamma(rng, shape)));

/** An index, in proportion to its weight. */
export function drawCategory(rng: Rng, weights: ArrayLike<number>): number {
  let left = rng.uniform() * sum(weights);
  let chosen = 0;
  for (let index = 0; index < weights.length && left > 0; index++) {
    if (weights[index] > 0) chosen = index;
    left -= weights[index];
  }
  return chosen;
}

/** Shuffles in place. */
export function shuffle<Items extends { length: number; [index: number]: unknown }>(
  rng: Rng,
  items: Items,
): Items {
  for (let i = items.length - 1; i > 0; i--) {
    const j = rng.below(i + 1);
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

/** By inversion from the mode outwards, which takes about √mean steps. */
export function drawPoisson(rng: Rng, mean: number): number {
  if (mean === 0) return 0;
  const mode = Math.floor(mean);
  let above = Math.exp(mode * Math.log(mean) - mean - logFactorial(mode));
  let below = above;
  let left = rng.uniform() - above;
  for (let step = 1; left > 0 && above + below > 0; step++) {
    above *= mean / (mode + step);
    if ((left -= above) <= 0) return mode + step;
    below *= Math.max(0, mode - step + 1) / mean;
    if ((left -= below) <= 0) return mode - step;
  }
  return mode;
}
