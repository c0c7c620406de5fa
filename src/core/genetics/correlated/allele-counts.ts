import { last } from "../../numerics/arrays";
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
  private readonly first: Int32Array;

  /** @param ofAllele Populations by alleles. */
  constructor(
    sample: Sample,
    k: number,
    readonly ofAllele: Float64Array,
  ) {
    this.first = firstAlleles(sample);
    this.atLocus = new Float64Array(k * sample.allelesAt.length);
    this.total();
  }

  /** One population's counts. */
  of(population: number): Float64Array {
    const alleles = last(this.first);
    return this.ofAllele.subarray(population * alleles, (population + 1) * alleles);
  }

  total(): void {
    const { first, ofAllele, atLocus } = this;
    for (let cell = 0, row = 0; row < atLocus.length;) {
      for (let locus = 1; locus < first.length; locus++) {
        let total = 0;
        for (const end = cell + first[locus] - first[locus - 1]; cell < end; cell++)
          total += ofAllele[cell];
        atLocus[row++] = total;
      }
    }
  }
}
