import { drawLogGamma } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { logRising } from "../../numerics/special";
import { perSample, type Sample } from "../sample";
import { firstAlleles, type AlleleCounts } from "./allele-counts";
import { RAREST, type DriftPoint } from "./point";

/** This share of proposals is wider, so that a frequency far out in a tail comes back. */
const WIDE_SHARE = 0.1;
const WIDE_POWER = 0.25;

const commonestAlleles = perSample((sample) => {
  const copies = new Int32Array(sample.locusOf.length);
  for (const allele of sample.alleleOf) copies[allele]++;
  const commonest = firstAlleles(sample).slice(0, -1);
  sample.locusOf.forEach((locus, allele) => {
    if (copies[allele] > copies[commonest[locus]]) commonest[locus] = allele;
  });
  return commonest;
});

/**
 * Metropolis moves of the ancestral frequencies. Their guide is a Dirichlet, given by a shape for
 * each allele, that is close to their distribution given all else.
 */
export class AncestralMoves {
  private readonly first: Int32Array;
  /** Each locus's alleles, in the order in which they were last paired. */
  private readonly order: Int32Array;
  private readonly proposedTerms: Float64Array;

  constructor(
    private readonly sample: Sample,
    k: number,
    private readonly rng: Rng,
  ) {
    this.first = firstAlleles(sample);
    this.order = sample.locusOf.map((_, allele) => allele);
    this.proposedTerms = new Float64Array(2 * k);
  }

  /** Pairs each locus's alleles at random, and proposes a new split of each pair's frequency. */
  redraw(point: DriftPoint, counts: AlleleCounts, power: number, guide: Float64Array): void {
    const { first, order, rng } = this;
    for (let locus = 1; locus < first.length; locus++) {
      const [from, end] = [first[locus - 1], first[locus]];
      for (let at = end - 1; at > from + 1; at--) {
        const other = from + rng.below(at - from + 1);
        [order[at], order[other]] = [order[other], order[at]];
      }
      for (let at = end - 1; at > from; at -= 2) {
        this.split(point, counts, power, guide, order[at], order[at - 1]);
      }
    }
  }

  private split(
    point: DriftPoint,
    { ofAllele }: AlleleCounts,
    power: number,
    guide: Float64Array,
    i: number,
    j: number,
  ): void {
    const { rng, proposedTerms } = this;
    const { ancestral, logAncestral, concentrations, terms, shapes, byPopulation } = point;
    const width = rng.uniform() < WIDE_SHARE ? WIDE_POWER : 1;
    const odds = Math.exp(
      drawLogGamma(rng, width * guide[i]) - drawLogGamma(rng, width * guide[j]),
    );
    const second = (ancestral[i] + ancestral[j]) / (1 + odds);
    const first = odds * second;
    if (!(first > RAREST && second > RAREST)) return;

    let gain = 0;
    for (let at = 0, row = 0; at < concentrations.length; at++, row += ancestral.length) {
      const [ofFirst, ofSecond] = [ofAllele[row + i], ofAllele[row + j]];
      proposedTerms[2 * at] = ofFirst === 0 ? 0 : logRising(concentrations[at] * first, ofFirst);
      proposedTerms[2 * at + 1] =
        ofSecond === 0 ? 0 : logRising(concentrations[at] * second, ofSecond);
      gain += proposedTerms[2 * at] + proposedTerms[2 * at + 1] - terms[row + i] - terms[row + j];
    }
    const [logFirst, logSecond] = [Math.log(first), Math.log(second)];
    const fromPrior = power * this.sample.lambda;
    const logRatio =
      power * gain +
      (fromPrior + (1 - power) * shapes[i] - width * guide[i]) * (logFirst - logAncestral[i]) +
      (fromPrior + (1 - power) * shapes[j] - width * guide[j]) * (logSecond - logAncestral[j]);
    if (!(logRatio >= 0 || rng.uniform() < Math.exp(logRatio))) return;

    ancestral[i] = first;
    ancestral[j] = second;
    logAncestral[i] = logFirst;
    logAncestral[j] = logSecond;
    for (let at = 0, row = 0; at < concentrations.length; at++, row += ancestral.length) {
      byPopulation[at] +=
        proposedTerms[2 * at] + proposedTerms[2 * at + 1] - terms[row + i] - terms[row + j];
      terms[row + i] = proposedTerms[2 * at];
      terms[row + j] = proposedTerms[2 * at + 1];
    }
  }

  /**
   * Shifts and scales each log ratio to a locus's commonest allele, so that the frequencies stand
   * to the new guide as they stood to the old. Returns the log Jacobian.
   */
  carry(from: DriftPoint, fromGuide: Float64Array, to: DriftPoint, toGuide: Float64Array): number {
    const { first } = this;
    const { ancestral, logAncestral } = to;
    const pivots = commonestAlleles(this.sample);
    let logJacobian = 0;
    let jacobian = 1;
    for (let locus = 0; locus < pivots.length; locus++) {
      const pivot = pivots[locus];
      const [before, after] = [1 / fromGuide[pivot], 1 / toGuide[pivot]];
      let total = (ancestral[pivot] = 1);
      for (let allele = first[locus]; allele < first[locus + 1]; allele++) {
        if (allele === pivot) continue;
        const scale = Math.sqrt((after + 1 / toGuide[allele]) / (before + 1 / fromGuide[allele]));
        const excess =
          from.ancestral[allele] / (from.ancestral[pivot] * fromGuide[allele] * before);
        total += ancestral[allele] = toGuide[allele] * after * Math.exp(scale * Math.log(excess));
        jacobian *= scale;
        if (jacobian > 1e100 || jacobian < 1e-100) {
          logJacobian += Math.log(jacobian);
          jacobian = 1;
        }
      }
      for (let allele = first[locus]; allele < first[locus + 1]; allele++) {
        if (!((ancestral[allele] /= total) > RAREST)) return -Infinity;
        logAncestral[allele] = Math.log(ancestral[allele]);
      }
    }
    return logJacobian + Math.log(jacobian);
  }
}
