import type { Rng } from "../../numerics/random";
import { sum } from "../../numerics/statistics";
import { perSample, type Sample } from "../sample";
import { firstAlleles, type AlleleCounts } from "./allele-counts";
import { gammaKernel, RAREST, type DriftPoint } from "./point";

/** Twice a centred Beta(2, 2), the median of three uniforms, over its √(1 − x²). */
function drawStudent4(rng: Rng): number {
  const [a, b, c] = [rng.word(), rng.word(), rng.word()];
  const x = (Math.max(Math.min(a, b), Math.min(Math.max(a, b), c)) + 0.5) / 2 ** 31 - 1;
  return (2 * x) / Math.sqrt(1 - x * x);
}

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
  /** Two alleles after each other. */
  private readonly pairs: Int32Array;
  private readonly logHastings: Float64Array;
  private readonly proposed: Float64Array;
  /** Populations by alleles. */
  private readonly proposedTerms: Float64Array;

  constructor(
    private readonly sample: Sample,
    k: number,
    private readonly rng: Rng,
  ) {
    const alleles = sample.locusOf.length;
    this.first = firstAlleles(sample);
    this.order = sample.locusOf.map((_, allele) => allele);
    this.logHastings = new Float64Array(sum(sample.allelesAt.map((count) => count >> 1)));
    this.pairs = new Int32Array(2 * this.logHastings.length);
    this.proposed = new Float64Array(alleles);
    this.proposedTerms = new Float64Array(k * alleles);
  }

  /** Pairs each locus's alleles at random, and proposes a new split of each pair's frequency. */
  redraw(point: DriftPoint, counts: AlleleCounts, power: number, guide: Float64Array): void {
    const { pairs, proposed, proposedTerms, rng } = this;
    const { ancestral, logAncestral, terms, shapes, byPopulation } = point;
    const alleles = ancestral.length;
    this.pairAlleles();
    this.proposeSplits(ancestral, guide);
    byPopulation.forEach((_, at) =>
      proposedTerms.set(point.termsAt(proposed, at, counts), at * alleles),
    );
    const logProposed = gammaKernel(this.sample).logs(proposed);
    const fromPrior = power * this.sample.lambda;
    for (let pair = 0; pair < pairs.length; pair += 2) {
      let logRatio = this.logHastings[pair / 2];
      for (let side = pair; side < pair + 2; side++) {
        const allele = pairs[side];
        logRatio +=
          (fromPrior + (1 - power) * shapes[allele]) * (logProposed[allele] - logAncestral[allele]);
        for (let cell = allele; cell < terms.length; cell += alleles)
          logRatio += power * (proposedTerms[cell] - terms[cell]);
      }
      if (!(logRatio >= 0 || rng.uniform() < Math.exp(logRatio))) continue;
      for (let side = pair; side < pair + 2; side++) {
        const allele = pairs[side];
        ancestral[allele] = proposed[allele];
        logAncestral[allele] = logProposed[allele];
        for (let at = 0, cell = allele; cell < terms.length; at++, cell += alleles) {
          byPopulation[at] += proposedTerms[cell] - terms[cell];
          terms[cell] = proposedTerms[cell];
        }
      }
    }
  }

  private pairAlleles(): void {
    const { first, order, pairs, rng } = this;
    for (let locus = 1, paired = 0; locus < first.length; locus++) {
      const from = first[locus - 1];
      for (let at = first[locus] - 1; at > from + 1; at--) {
        const other = from + rng.below(at - from + 1);
        [order[at], order[other]] = [order[other], order[at]];
      }
      for (let at = first[locus] - 1; at > from; at -= 2) {
        pairs[paired++] = order[at];
        pairs[paired++] = order[at - 1];
      }
    }
  }

  /**
   * Draws each pair's log odds from a t distribution with four degrees of freedom, which is quick
   * to draw and has heavier tails than any posterior.
   */
  private proposeSplits(ancestral: Float64Array, guide: Float64Array): void {
    const { pairs, proposed, rng } = this;
    proposed.set(ancestral);
    for (let pair = 0; pair < pairs.length; pair += 2) {
      const i = pairs[pair];
      const j = pairs[pair + 1];
      const centre = guide[i] / guide[j];
      const scale = Math.sqrt(1 / guide[i] + 1 / guide[j]);
      const before = Math.log(ancestral[i] / (ancestral[j] * centre)) / scale;
      const after = drawStudent4(rng);
      const odds = centre * Math.exp(scale * after);
      const second = (ancestral[i] + ancestral[j]) / (1 + odds);
      const isInRange = second > RAREST && odds * second > RAREST;
      this.logHastings[pair / 2] = isInRange
        ? 2.5 * Math.log((4 + after * after) / (4 + before * before))
        : -Infinity;
      if (!isInRange) continue;
      proposed[i] = odds * second;
      proposed[j] = second;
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
      }
    }
    logAncestral.set(gammaKernel(this.sample).logs(ancestral));
    return logJacobian + Math.log(jacobian);
  }
}
