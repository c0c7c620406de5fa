import { tabulate } from "../../numerics/arrays";
import { callIndex, type Genotypes } from "../genotypes";

const TOLERANCE = 1e-5;
const MOST_STEPS = 200;

export interface Clustering {
  /** Individuals by clusters. */
  q: readonly (readonly number[])[];
  isAdmixed: boolean;
  lambda: number;
}

/**
 * Gives a locus's allele frequencies, alleles by clusters, with the ancestry held fixed: λ plus the
 * copies that each cluster is expected to hold, normalised. With admixture a copy's origin depends
 * on its allele, and weights of q alone would pull the clusters together. So the expectation is
 * iterated, as in EM.
 */
export function clusterFrequencies(
  genotypes: Genotypes,
  { q, isAdmixed, lambda }: Clustering,
): (locus: number) => number[][] {
  const { calls, slots } = genotypes;
  const k = q[0].length;
  const shares = Float64Array.from(q.flat());

  /** Equal frequencies leave each copy its individual's q. */
  function step(locus: number, frequencies: Float64Array): Float64Array {
    const counts = new Float64Array(frequencies.length).fill(lambda);
    let start = callIndex(genotypes, 0, locus);
    for (let row = 0; row < shares.length; row += k, start += slots) {
      for (let at = start; at < start + slots; at++) {
        if (calls[at] < 0) continue;
        const cell = calls[at] * k;
        let copies = 1;
        for (; at + 1 < start + slots && calls[at + 1] === calls[at]; at++) copies++;
        let total = 0;
        for (let j = 0; j < k; j++) total += shares[row + j] * frequencies[cell + j];
        const scale = copies / total;
        for (let j = 0; j < k; j++) {
          counts[cell + j] += scale * shares[row + j] * frequencies[cell + j];
        }
      }
    }
    const totals = new Float64Array(k);
    counts.forEach((count, cell) => (totals[cell % k] += count));
    return counts.map((count, cell) => count / totals[cell % k]);
  }

  return (locus) => {
    const alleles = genotypes.loci[locus].alleles.length;
    let frequencies = step(locus, new Float64Array(alleles * k).fill(1));
    for (let steps = 0; isAdmixed && steps < MOST_STEPS; steps++) {
      const previous = frequencies;
      frequencies = step(locus, previous);
      if (frequencies.every((value, cell) => Math.abs(value - previous[cell]) < TOLERANCE)) break;
    }
    return tabulate(alleles, (allele) => [...frequencies.subarray(allele * k, (allele + 1) * k)]);
  };
}
