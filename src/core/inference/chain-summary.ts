import { tabulate } from "../numerics/arrays";
import { mean, sampleVariance, sum, type Spread } from "../numerics/statistics";
import { varianceOfMean } from "./diagnostics";

export interface ParameterSummary extends Spread {
  /** The effective sample size. */
  ess: number;
}

/** The quantile of sorted values, by linear interpolation. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  const position = share * (sorted.length - 1);
  const below = Math.floor(position);
  const above = Math.min(below + 1, sorted.length - 1);
  return sorted[below] + (position - below) * (sorted[above] - sorted[below]);
}

export function concatenate(parts: readonly ArrayLike<number>[]): Float64Array {
  const whole = new Float64Array(sum(parts.map((part) => part.length)));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** Means of equal batches. Long chains are reduced so, since their autocorrelations cost n². */
function batchMeans(draws: Float64Array, most: number): Float64Array {
  const size = Math.ceil(draws.length / most);
  const means = tabulate(Math.floor(draws.length / size), (at) =>
    mean(draws.subarray(at * size, (at + 1) * size)),
  );
  return Float64Array.from(means);
}

/** Independent draws each count in full. */
export const summariseDraws = (draws: ArrayLike<number>): ParameterSummary => ({
  ...summariseChains([draws]),
  ess: draws.length,
});

/** The chains are joined end to end, so chains that disagree show as long autocorrelation. */
export function summariseChains(chains: readonly ArrayLike<number>[]): ParameterSummary {
  const draws = concatenate(chains);
  const variance = sampleVariance(draws);
  const ess = variance > 0 ? variance / varianceOfMean(batchMeans(draws, 20_000)) : 1;
  const sorted = draws.toSorted();
  return {
    mean: mean(draws),
    sd: Math.sqrt(variance),
    lower: quantile(sorted, 0.025),
    upper: quantile(sorted, 0.975),
    ess: Math.min(ess, draws.length),
  };
}
