import { perSample, type Sample } from "../sample";

/** Locus l has the alleles from firstAllele[l] up to firstAllele[l + 1]. */
export const firstAlleles = perSample(({ allelesAt }) => {
  const first = new Int32Array(allelesAt.length + 1);
  allelesAt.forEach((alleles, locus) => (first[locus + 1] = first[locus] + alleles));
  return first;
});

/** Populations by alleles: the copies to expect, given each individual's shares of membership. */
export function expectedCounts(sample: Sample, k: number, shares: Float64Array): Float64Array {
  const { individuals, firstCopy, alleleOf, locusOf } = sample;
  const counts = new Float64Array(k * locusOf.length);
  for (let population = 0; population < k; population++) {
    const row = population * locusOf.length;
    for (let i = 0; i < individuals; i++) {
      const share = shares[i * k + population];
      for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
        counts[row + alleleOf[copy]] += share;
      }
    }
  }
  return counts;
}

/** The gene copies in each population, whole or expected. */
export class AlleleCounts {
  /** Populations by loci. `total` updates it. */
  readonly atLocus: Float64Array;
  /** What each count says of the ancestor however far its population has drifted. */
  private readonly presence: Float64Array;
  private readonly first: Int32Array;

  /** @param ofAllele Populations by alleles. */
  constructor(
    sample: Sample,
    k: number,
    readonly ofAllele: Float64Array,
  ) {
    this.first = firstAlleles(sample);
    this.atLocus = new Float64Array(k * sample.allelesAt.length);
    this.presence = new Float64Array(ofAllele.length);
    this.total();
  }

  total(): void {
    const { first, ofAllele, atLocus, presence } = this;
    for (let cell = 0, row = 0; row < atLocus.length;) {
      for (let locus = 1; locus < first.length; locus++) {
        let total = 0;
        for (const end = cell + first[locus] - first[locus - 1]; cell < end; cell++) {
          const count = ofAllele[cell];
          total += count;
          presence[cell] = count < 1 ? count : 0.75 + 0.25 / count;
        }
        atLocus[row++] = total;
      }
    }
  }

  /**
   * Adds the counts that would say about as much of the ancestral frequencies if they were drawn
   * from the ancestor itself. Drift inflates the variance of n copies by 1 + (n − 1)F.
   */
  addEffective(logDrifts: Float64Array, scale: number, into: Float64Array): void {
    const { first, ofAllele, atLocus, presence } = this;
    for (let population = 0, cell = 0, row = 0; population < logDrifts.length; population++) {
      const drift = Math.exp(logDrifts[population]);
      for (let locus = 1, allele = 0; locus < first.length; locus++) {
        const weight = scale / (1 + Math.max(0, atLocus[row++] - 1) * drift);
        for (const end = first[locus]; allele < end; allele++, cell++) {
          into[allele] += weight * ofAllele[cell] + (scale - weight) * presence[cell];
        }
      }
    }
  }
}
