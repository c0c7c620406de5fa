import { logistic } from "../numerics/special";

// Bridge sampling between neighbouring rungs (Bennett 1976). With Δ the log ratio of the two
// densities and any offset c, the ratio of their normalisers is
//   e^c · E_lower[logistic(Δ − c)] / E_upper[logistic(c − Δ)].
// The terms are bounded, so no rare draw can dominate. The best offset is the log ratio itself.

/** Sums of those terms over the same number of draws from each rung, by pair of rungs. */
export interface BridgeSums {
  up: Float64Array;
  down: Float64Array;
}

export function addToBridge(
  { up, down }: BridgeSums,
  offsets: ArrayLike<number>,
  below: Float64Array,
  above: Float64Array,
): void {
  for (let pair = 0; pair < up.length; pair++) {
    up[pair] += logistic(below[pair] - offsets[pair]);
    down[pair] += logistic(offsets[pair] - above[pair]);
  }
}

const finiteLog = (total: number): number => Math.log(Math.max(total, Number.MIN_VALUE));

/** A side with no draw in the overlap counts as having one; `gapVariance` then carries the doubt. */
const logShared = (total: number): number => (total > 0 ? Math.log(total) : 0);

/** The log ratio of normalisers for each pair. */
export const bridgeSteps = ({ up, down }: BridgeSums, offsets: ArrayLike<number>): number[] =>
  Array.from(up, (_, pair) => offsets[pair] + logShared(up[pair]) - logShared(down[pair]));

/**
 * The variance that comes from pairs whose draws hardly overlap. Replicates cannot reveal it,
 * since all of them miss the overlap alike.
 */
export function gapVariance({ up, down }: BridgeSums): number {
  let variance = 0;
  for (let pair = 0; pair < up.length; pair++) {
    const shared = Math.min(up[pair], down[pair]);
    if (shared < 10) variance += shared > 1 ? 1 / shared : (1 - finiteLog(shared)) ** 2;
  }
  return variance;
}

/** The self-consistent offset for equally many draws from each rung, by bisection. */
export function bestOffset(below: readonly number[], above: readonly number[]): number {
  const finite = [...below, ...above].filter(Number.isFinite);
  let low = Math.min(...finite) - 10;
  let high = Math.max(...finite) + 10;
  while (high - low > 1e-3) {
    const offset = (low + high) / 2;
    let excess = 0;
    for (let draw = 0; draw < below.length; draw++) {
      excess += logistic(below[draw] - offset) - logistic(offset - above[draw]);
    }
    // Where both sides underflow, the middle of the gap is as good as any value.
    if (excess === 0) return offset;
    if (excess > 0) low = offset;
    else high = offset;
  }
  return (low + high) / 2;
}

/** The log normaliser of every rung, relative to the first. */
export function accumulateSteps(steps: ArrayLike<number>): number[] {
  const levels = [0];
  for (let pair = 0; pair < steps.length; pair++) levels.push(levels[pair] + steps[pair]);
  return levels;
}
