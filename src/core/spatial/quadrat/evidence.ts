import { logFactorial, logGamma, logSumExp } from "../../numerics/special";
import { sum } from "../../numerics/statistics";

export interface Exposed {
  count: number;
  area: number;
}

/** Gamma shapes per quadrat, κ. A small one means very uneven intensities. */
export const EVENNESS = [0.5, 1, 2, 4, 8, 16, 32];

/** A Bayes factor of 3, below which the counts decide nothing. */
export const SOME_EVIDENCE = Math.log(3);

/** Of Poisson counts that share one Gamma(shape, rate) intensity (Li et al. 2024). */
export function logSharedEvidence(counts: readonly Exposed[], shape: number, rate: number): number {
  const total = sum(counts.map(({ count }) => count));
  const exposure = sum(counts.map(({ area }) => area));
  return (
    sum(counts.map(({ count, area }) => count * Math.log(area) - logFactorial(count))) +
    logGamma(shape + total) -
    logGamma(shape) +
    shape * Math.log(rate) -
    (shape + total) * Math.log(rate + exposure)
  );
}

/**
 * Uneven over even intensity. With area shares w and a = κ · quadrats, either the mean total is
 * Gamma(a, b) and split by w, or the quadrats' means are independently Gamma(a·w, b). The total has
 * the same law under both, so b cancels and no unit of length enters.
 */
export function logBayesFactorAt(quadrats: readonly Exposed[], evenness: number): number {
  const area = sum(quadrats.map((quadrat) => quadrat.area));
  const shares = quadrats.map(({ count, area: own }) => ({ count, area: own / area }));
  const shape = evenness * quadrats.length;
  const separately = shares.map(({ count, area: share }) =>
    logSharedEvidence([{ count, area: 1 }], shape * share, 1),
  );
  return sum(separately) - logSharedEvidence(shares, shape, 1);
}

/** With each κ equally likely: the factors are averaged, not their logarithms. */
export const logBayesFactorOf = (quadrats: readonly Exposed[]): number =>
  logSumExp(EVENNESS.map((evenness) => logBayesFactorAt(quadrats, evenness))) -
  Math.log(EVENNESS.length);
