import { bestBy, tabulate } from "../../numerics/arrays";
import { gaussLegendre } from "../../numerics/quadrature";
import { logGamma } from "../../numerics/special";
import { sum } from "../../numerics/statistics";
import { MAX_ALPHA, type Alpha } from "../admixture-prior";
import { totalsByLocus } from "../panel/axes";
import type { Sample } from "../sample";
import type { Shares, ShareOut } from "./share-out";

// Let the copies be allocated independently, in any fractions. By Jensen's inequality the log
// evidence is at least their entropy plus (A1) and (A6) taken at the fractional counts.

const SMALLEST_ALPHA = 1e-7;
/** Half-widths of the intervals of log α that are tried. */
const SPREADS = [0.01, 0.03, 0.1, 0.3, 1];

/** All that the bound needs of an allocation. It serves any larger K, with populations left empty. */
export interface FractionalAllocation {
  /** The entropy plus (A1). */
  fit: number;
  byIndividual: Float64Array;
}

/** (A1) at fractional counts. */
function logLikelihood(sample: Sample, byAllele: Float64Array): number {
  const { lambda, allelesAt, locusOf } = sample;
  let ofEmpty = locusOf.length * logGamma(lambda);
  for (const alleles of allelesAt) ofEmpty -= logGamma(alleles * lambda);
  let total = 0;
  for (let first = 0; first < byAllele.length; first += locusOf.length) {
    const counts = byAllele.subarray(first, first + locusOf.length);
    const copies = totalsByLocus(sample, counts);
    for (let at = 0; at < counts.length; at++) total += logGamma(lambda + counts[at]);
    for (let at = 0; at < copies.length; at++) {
      total -= logGamma(allelesAt[at] * lambda + copies[at]);
    }
    total -= ofEmpty;
  }
  return total;
}

function dotWithLogs(counts: Float64Array, weights: Float64Array): number {
  let total = 0;
  for (let at = 0; at < counts.length; at++) {
    if (counts[at] > 0) total += counts[at] * Math.log(weights[at]);
  }
  return total;
}

/** Shares the copies out by the weights. */
export function allocate(sample: Sample, shareOut: ShareOut, weights: Shares) {
  const { shares, score } = shareOut(weights, true);
  const entropy =
    score -
    dotWithLogs(shares.byIndividual, weights.byIndividual) -
    dotWithLogs(shares.byAllele, weights.byAllele);
  return { ...shares, fit: entropy + logLikelihood(sample, shares.byAllele) };
}

/** (A6) at fractional counts. */
export function logPrior(sample: Sample, k: number, byIndividual: Float64Array, alpha: number) {
  const { individuals, firstCopy } = sample;
  let total = individuals * logGamma(k * alpha) - byIndividual.length * logGamma(alpha);
  for (const count of byIndividual) total += logGamma(alpha + count);
  for (let i = 0; i < individuals; i++) {
    total -= logGamma(k * alpha + firstCopy[i + 1] - firstCopy[i]);
  }
  return total;
}

/** The α at which (A6) is largest, by ever finer steps along its logarithm. */
function bestAlpha(sample: Sample, k: number, byIndividual: Float64Array): number {
  const priorAt = (alpha: number) => logPrior(sample, k, byIndividual, alpha);
  let best = Math.sqrt(SMALLEST_ALPHA * MAX_ALPHA);
  for (let factor = Math.sqrt(MAX_ALPHA / best); factor > 1.001; factor = Math.sqrt(factor)) {
    best = bestBy([best / factor, best, best * factor], priorAt);
  }
  return best;
}

/** A value that the log evidence for K certainly reaches. */
export function evidenceBound(
  sample: Sample,
  k: number,
  alpha: Alpha,
  { fit, byIndividual }: FractionalAllocation,
): number {
  const priorAt = (value: number) => logPrior(sample, k, byIndividual, value);
  if (alpha !== "free") return fit + priorAt(alpha);
  // Jensen's inequality again, with α uniform on an interval. Without mixed individuals the best α
  // is 0, and the best interval reaches up to about one over the number of individuals.
  const best = bestAlpha(sample, k, byIndividual);
  const intervals = [
    ...SPREADS.map((spread) => [best * Math.exp(-spread), best * Math.exp(spread)]),
    ...tabulate(12, (step) => [best, best + MAX_ALPHA / 4 ** step]),
  ];
  const bounds = intervals.map(([from, upTo]) => {
    const to = Math.min(upTo, MAX_ALPHA);
    const terms = gaussLegendre(8, from, to).map(({ value, weight }) => weight * priorAt(value));
    return sum(terms) / (to - from) + Math.log((to - from) / MAX_ALPHA);
  });
  return fit + Math.max(...bounds);
}
