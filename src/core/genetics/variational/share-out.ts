import type { Sample } from "../sample";

/** Gene copies shared among populations in fractions, and summed in two ways. */
export interface Shares {
  /** Individuals by populations. */
  byIndividual: Float64Array;
  /** Populations by alleles. */
  byAllele: Float64Array;
}

/**
 * Shares each copy in proportion to the product of its individual's and its allele's weights.
 * `score` is the sum over copies of the log of the total of those products, if it is asked for.
 */
export type ShareOut = (weights: Shares, scored: boolean) => { shares: Shares; score: number };

/** In double precision. It defines what the SIMD kernel computes. */
export function plainShareOut(sample: Sample, k: number): ShareOut {
  const { individuals, firstCopy, alleleOf } = sample;
  const alleles = sample.locusOf.length;
  return (weights) => {
    const byIndividual = new Float64Array(individuals * k);
    const byAllele = new Float64Array(k * alleles);
    const parts = new Float64Array(k);
    let score = 0;
    for (let i = 0; i < individuals; i++) {
      for (let copy = firstCopy[i]; copy < firstCopy[i + 1]; copy++) {
        const allele = alleleOf[copy];
        let total = 0;
        for (let j = 0; j < k; j++) {
          parts[j] = weights.byIndividual[i * k + j] * weights.byAllele[j * alleles + allele];
          total += parts[j];
        }
        score += Math.log(total);
        for (let j = 0; j < k; j++) {
          const share = parts[j] / total;
          byIndividual[i * k + j] += share;
          byAllele[j * alleles + allele] += share;
        }
      }
    }
    return { shares: { byIndividual, byAllele }, score };
  };
}
