import type { SiteTally } from "./tally";

/** Rounding leaves about 10⁻¹⁶ where nothing varies. */
const NO_VARIANCE = 1e-12;

const ratio = (part: number, whole: number) =>
  Math.abs(whole) > NO_VARIANCE ? part / whole : null;

/**
 * F_ST and F_IS of Weir and Cockerham (1984), summed over alleles and loci before dividing. Their
 * a, b and c are the variance components of a nested analysis of gene copies in individuals in
 * sites. That form is used here, because it holds at any ploidy.
 */
export class FStatistics {
  private amongSites = 0;
  private overall = 0;
  private amongIndividuals = 0;
  private withinSites = 0;

  addLocus(tallies: readonly SiteTally[]): void {
    let [sites, individuals, copies, squaredCopies] = [0, 0, 0, 0];
    let [squaredPloidies, meanPloidies, individualSquares, siteSquares] = [0, 0, 0, 0];
    for (const site of tallies) {
      if (site.copies === 0) continue;
      sites++;
      individuals += site.individuals;
      copies += site.copies;
      squaredCopies += site.copies ** 2;
      squaredPloidies += site.squaredPloidies;
      meanPloidies += site.squaredPloidies / site.copies;
      individualSquares += site.withinIndividuals;
      siteSquares += site.squaredCounts() / site.copies;
    }
    // With one individual at each site, sites and individuals cannot be told apart.
    if (individuals === sites) return;

    const hasPairs = copies > individuals;
    const c = hasPairs ? (copies - individualSquares) / (copies - individuals) : 0;
    const b =
      (individualSquares - siteSquares - c * (individuals - sites)) / (copies - meanPloidies);
    if (hasPairs) {
      this.amongIndividuals += b;
      this.withinSites += b + c;
    }
    if (sites < 2) return;

    let grandSquares = 0;
    for (let allele = 0; allele < tallies[0].counts.length; allele++) {
      let count = 0;
      for (const site of tallies) count += site.counts[allele];
      grandSquares += (count * count) / copies;
    }
    const expected = c * (sites - 1) + b * (meanPloidies - squaredPloidies / copies);
    const a = (siteSquares - grandSquares - expected) / (copies - squaredCopies / copies);
    this.amongSites += a;
    this.overall += a + b + c;
  }

  /** Null where it is undefined. Negative estimates are kept. */
  get fst(): number | null {
    return ratio(this.amongSites, this.overall);
  }

  get fis(): number | null {
    return ratio(this.amongIndividuals, this.withinSites);
  }
}
