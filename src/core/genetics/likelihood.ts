import { logRisingTable } from "../numerics/special";
import { perSample, type Sample } from "./sample";

// Equation numbers here and in this folder are those of Verity and Nichols (2016).

/** The terms of (A1) by count: one table for alleles, and one for each locus's total. */
export const likelihoodTables = perSample((sample) => {
  const { lambda, mostAtLocus } = sample;
  const bySize = new Map<number, Float64Array>();
  for (const alleles of new Set(sample.allelesAt)) {
    bySize.set(
      alleles,
      logRisingTable(alleles * lambda, mostAtLocus).map((term) => -term),
    );
  }
  return {
    allele: logRisingTable(lambda, mostAtLocus),
    locus: Array.from(sample.allelesAt, (alleles) => bySize.get(alleles) as Float64Array),
  };
});

/** The gene copies allocated to one population, with allele frequencies integrated out. */
export class GenePool {
  readonly ofAllele: Int32Array;
  readonly atLocus: Int32Array;

  constructor(private readonly sample: Sample) {
    this.ofAllele = new Int32Array(sample.locusOf.length);
    this.atLocus = new Int32Array(sample.allelesAt.length);
  }

  changeCopy(copy: number, by: 1 | -1): void {
    const allele = this.sample.alleleOf[copy];
    this.ofAllele[allele] += by;
    this.atLocus[this.sample.locusOf[allele]] += by;
  }

  changeIndividual(individual: number, by: 1 | -1): void {
    const { firstCopy } = this.sample;
    for (let copy = firstCopy[individual]; copy < firstCopy[individual + 1]; copy++) {
      this.changeCopy(copy, by);
    }
  }

  clear(): void {
    this.ofAllele.fill(0);
    this.atLocus.fill(0);
  }

  absorb(other: GenePool): void {
    const { ofAllele, atLocus } = this;
    for (let at = 0; at < ofAllele.length; at++) ofAllele[at] += other.ofAllele[at];
    for (let at = 0; at < atLocus.length; at++) atLocus[at] += other.atLocus[at];
  }

  /** The probability of a copy that is not in the pool (A5). */
  predict(copy: number): number {
    const { lambda, alleleOf, locusOf, allelesAt } = this.sample;
    const allele = alleleOf[copy];
    const locus = locusOf[allele];
    return (lambda + this.ofAllele[allele]) / (allelesAt[locus] * lambda + this.atLocus[locus]);
  }

  /** Adds an individual, and returns the log probability that it had (A2). */
  admit(individual: number): number {
    const { firstCopy } = this.sample;
    let logProbability = 0;
    let product = 1;
    for (let copy = firstCopy[individual]; copy < firstCopy[individual + 1]; copy++) {
      product *= this.predict(copy);
      this.changeCopy(copy, 1);
      if (product < 1e-200) [logProbability, product] = [logProbability + Math.log(product), 1];
    }
    return logProbability + Math.log(product);
  }

  /** This population's factor of (A1). */
  logLikelihood(): number {
    const { allele, locus } = likelihoodTables(this.sample);
    const { ofAllele, atLocus } = this;
    let total = 0;
    for (let at = 0; at < ofAllele.length; at++) total += allele[ofAllele[at]];
    for (let at = 0; at < atLocus.length; at++) total += locus[at][atLocus[at]];
    return total;
  }
}

/** One pool per population, from a label for each gene copy. */
export function poolsOf(sample: Sample, k: number, copyLabels: Uint8Array): GenePool[] {
  const pools = Array.from({ length: k }, () => new GenePool(sample));
  for (let copy = 0; copy < copyLabels.length; copy++) pools[copyLabels[copy]].changeCopy(copy, 1);
  return pools;
}

/** The log evidence at K = 1, in either model. */
export const logEvidenceOfOne = (sample: Sample): number =>
  poolsOf(sample, 1, new Uint8Array(sample.alleleOf.length))[0].logLikelihood();
