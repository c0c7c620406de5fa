import { bestBy, tabulate } from "../../numerics/arrays";
import { drawNormal } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { axisScores, bestCut, totalsByLocus } from "../panel/axes";
import { simdShareOut } from "../panel/shares";
import type { Sample } from "../sample";
import { allocate, logPrior } from "./bound";
import type { Shares, ShareOut } from "./share-out";

const AXIS_STEPS = 20;
export const PASSES_PER_CYCLE = 10;
/** The part of each individual that starts in its own group. The rest is spread evenly. */
const START_AT_HOME = 0.7;
/** Smaller weights would vanish in the kernel's single precision. */
const SMALLEST_WEIGHT = 1e-15;
/** The fit has settled after this many cycles in a row that each gain less than that. */
const CALM_CYCLES = 3;
const CALM_NATS_PER_INDIVIDUAL = 0.005;

/** Mean-field variational Bayes for the model with admixture, as far as it has come. */
export interface VariationalFit extends Shares {
  /** The bound, in single precision. */
  objective: number;
  /** The shares one pass earlier, and the passes since the momentum was last dropped. */
  before: Shares;
  passes: number;
  calmCycles: number;
}

export const hasSettled = (fit: VariationalFit): boolean => fit.calmCycles >= CALM_CYCLES;

/** exp ψ(x) to five digits, from ψ(x + 1) = ψ(x) + 1/x and the asymptotic series. */
export function expDigamma(x: number): number {
  let lost = 0;
  for (; x < 6; x++) lost += 1 / x;
  const large = x - 0.5 + 1 / (24 * (x - 0.5));
  return lost === 0 ? large : large * Math.exp(-lost);
}

/** The exponentials of the expected logs of ancestries and frequencies, given the counts. */
export function weightsFrom(sample: Sample, k: number, alpha: number, shares: Shares): Shares {
  const { lambda, locusOf, allelesAt, firstCopy } = sample;
  const byIndividual = shares.byIndividual.map((count, cell) => {
    const i = Math.floor(cell / k);
    return Math.max(SMALLEST_WEIGHT, expDigamma(alpha + count) / (firstCopy[i + 1] - firstCopy[i]));
  });
  const byAllele = new Float64Array(shares.byAllele.length);
  for (let first = 0; first < byAllele.length; first += locusOf.length) {
    const counts = shares.byAllele.subarray(first, first + locusOf.length);
    const totals = totalsByLocus(sample, counts);
    for (let locus = 0; locus < totals.length; locus++) {
      totals[locus] = expDigamma(allelesAt[locus] * lambda + totals[locus]) || 1;
    }
    for (let allele = 0; allele < counts.length; allele++) {
      const weight = expDigamma(lambda + counts[allele]) / totals[locusOf[allele]];
      byAllele[first + allele] = Math.max(SMALLEST_WEIGHT, weight);
    }
  }
  return { byIndividual, byAllele };
}

/** Weights that leave the sharing to each individual's ancestry alone. */
const weightsOfAncestry = (sample: Sample, k: number, ancestry: Float64Array): Shares => ({
  byIndividual: ancestry,
  byAllele: new Float64Array(k * sample.locusOf.length).fill(1),
});

/** Splits the sample into K groups, each time cutting the one that falls apart most clearly. */
function divide(sample: Sample, k: number, rng: Rng): number[][] {
  const withCut = (members: number[]) => {
    const start = members.map(() => drawNormal(rng));
    return { members, ...bestCut(members, axisScores(sample, members, start, AXIS_STEPS)) };
  };
  let groups = [withCut(tabulate(sample.individuals, (i) => i))];
  while (groups.length < k) {
    const parent = bestBy(groups, ({ explained }) => explained);
    const above = new Set(parent.above);
    const below = parent.members.filter((i) => !above.has(i));
    groups = [...groups.filter((group) => group !== parent), withCut(parent.above), withCut(below)];
  }
  return groups.map(({ members }) => members);
}

export function startFit(sample: Sample, k: number, rng: Rng): VariationalFit {
  const ancestry = new Float64Array(sample.individuals * k).fill((1 - START_AT_HOME) / k);
  divide(sample, k, rng).forEach((members, group) => {
    for (const i of members) ancestry[i * k + group] += START_AT_HOME;
  });
  const { shares } = simdShareOut(sample, k)(weightsOfAncestry(sample, k, ancestry), false);
  return { ...shares, objective: -Infinity, before: shares, passes: 0, calmCycles: 0 };
}

/** Carries on from `before` through `now`, in square roots. No root more than halves. */
function extrapolate(before: Shares, now: Shares, momentum: number): Shares {
  const carry = (from: Float64Array, to: Float64Array) => {
    const beyond = new Float64Array(to.length);
    for (let at = 0; at < to.length; at++) {
      const root = Math.sqrt(to[at]);
      beyond[at] = Math.max(root / 2, root + momentum * (root - Math.sqrt(from[at]))) ** 2;
    }
    return beyond;
  };
  return {
    byIndividual: carry(before.byIndividual, now.byIndividual),
    byAllele: carry(before.byAllele, now.byAllele),
  };
}

/**
 * Some passes over the data. Plain updates crawl, because moving the populations apart and mixing
 * the individuals more hardly changes the fit. So momentum builds up for as long as the bound rises.
 */
function cycle(sample: Sample, k: number, alpha: number, shareOut: ShareOut, from: VariationalFit) {
  let { before, passes } = from;
  let now: Shares = { byIndividual: from.byIndividual, byAllele: from.byAllele };
  const nextWeights = () => {
    const ahead = extrapolate(before, now, passes / (passes + 3));
    [before, passes] = [now, passes + 1];
    return weightsFrom(sample, k, alpha, ahead);
  };
  for (let pass = 1; pass < PASSES_PER_CYCLE; pass++) now = shareOut(nextWeights(), false).shares;
  const { fit, ...shares } = allocate(sample, shareOut, nextWeights());
  const objective = fit + logPrior(sample, k, shares.byIndividual, alpha);
  const gain = objective - from.objective;
  const isCalm = Math.abs(gain) < CALM_NATS_PER_INDIVIDUAL * sample.individuals;
  return {
    ...shares,
    objective,
    before,
    passes: gain > 0 ? passes : 0,
    calmCycles: isCalm ? from.calmCycles + 1 : 0,
  };
}

/** Raises the bound until it settles, for at most that many cycles. */
export function improveFit(
  sample: Sample,
  k: number,
  alpha: number,
  start: VariationalFit,
  mostCycles: number,
): { fit: VariationalFit; cycles: number } {
  const shareOut = simdShareOut(sample, k);
  let [fit, cycles] = [start, 0];
  for (; cycles < mostCycles && !hasSettled(fit); cycles++) {
    fit = cycle(sample, k, alpha, shareOut, fit);
  }
  return { fit, cycles };
}
