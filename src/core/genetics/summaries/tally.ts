import { ABSENT, callIndex, type Genotypes } from "../genotypes";

/** What the summaries need of one site at one locus. */
export class SiteTally {
  individuals = 0;
  copies = 0;
  /** Σ m², for individuals of m copies. */
  squaredPloidies = 0;
  /** Σ x²/m over individuals and alleles, for x copies of the allele. */
  withinIndividuals = 0;
  /** Individuals with two copies or more. */
  withPairs = 0;
  /** Summed over those: the share of an individual's pairs of copies that differ. */
  heterozygosity = 0;
  readonly counts: Int32Array;

  constructor(alleles: number) {
    this.counts = new Int32Array(alleles);
  }

  /** @param equalPairs Ordered pairs of equal copies, each copy with itself included. */
  addIndividual(copies: number, equalPairs: number): void {
    this.individuals++;
    this.copies += copies;
    this.squaredPloidies += copies * copies;
    this.withinIndividuals += equalPairs / copies;
    if (copies < 2) return;
    this.withPairs++;
    this.heterozygosity += (copies * copies - equalPairs) / (copies * (copies - 1));
  }

  /** Σ count² over the alleles. */
  squaredCounts(): number {
    let total = 0;
    for (const count of this.counts) total += count * count;
    return total;
  }
}

/** A diploid genotype with one copy missing is left out. A polyploid one counts by what is typed. */
export function tallyLocus(
  genotypes: Genotypes,
  locus: number,
  siteOf: Int32Array,
  sites: number,
): SiteTally[] {
  const { calls, slots } = genotypes;
  const alleles = genotypes.loci[locus].alleles.length;
  const tallies = Array.from({ length: sites }, () => new SiteTally(alleles));
  let start = callIndex(genotypes, 0, locus);
  for (let individual = 0; individual < siteOf.length; individual++, start += slots) {
    let [ploidy, copies, equalPairs] = [0, 0, 0];
    for (let at = start; at < start + slots; at++) {
      if (calls[at] !== ABSENT) ploidy++;
      if (calls[at] < 0) continue;
      copies++;
      equalPairs++;
      for (let other = start; other < at; other++) if (calls[other] === calls[at]) equalPairs += 2;
    }
    if (copies < Math.min(2, ploidy) || copies === 0) continue;
    const tally = tallies[siteOf[individual]];
    tally.addIndividual(copies, equalPairs);
    for (let at = start; at < start + slots; at++) if (calls[at] >= 0) tally.counts[calls[at]]++;
  }
  return tallies;
}

export function pooled(tallies: readonly SiteTally[]): SiteTally {
  const all = new SiteTally(tallies[0].counts.length);
  for (const tally of tallies) {
    all.individuals += tally.individuals;
    all.copies += tally.copies;
    all.squaredPloidies += tally.squaredPloidies;
    all.withinIndividuals += tally.withinIndividuals;
    all.withPairs += tally.withPairs;
    all.heterozygosity += tally.heterozygosity;
    tally.counts.forEach((count, allele) => (all.counts[allele] += count));
  }
  return all;
}
