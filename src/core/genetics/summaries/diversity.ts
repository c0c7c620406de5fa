import { tabulate } from "../../numerics/arrays";
import type { Genotypes } from "../genotypes";
import { FStatistics } from "./f-statistics";
import { pooled, tallyLocus, type SiteTally } from "./tally";

/** Pairwise F_ST is left out beyond this many sites, or this many pairs of sites times alleles. */
const MOST_PAIRED_SITES = 200;
const MOST_PAIRED_ALLELES = 2e8;

/** Heterozygosities are means over the loci that were typed. Null is undefined. */
export interface Diversity {
  observedHeterozygosity: number | null;
  expectedHeterozygosity: number | null;
  unbiasedHeterozygosity: number | null;
  fis: number | null;
}

export interface Summaries extends Diversity {
  fst: number | null;
  /** In order of first appearance. Empty where the file names none. */
  sites: (Diversity & { site: string; individuals: number })[];
  /** Sites by sites, with null on the diagonal. Null with under two sites, or too many. */
  pairwiseFst: (number | null)[][] | null;
}

class Mean {
  private total = 0;
  private count = 0;

  /** Skips the 0/0 of a locus that has too few copies. */
  add(value: number): void {
    if (Number.isNaN(value)) return;
    this.total += value;
    this.count++;
  }

  get value(): number | null {
    return this.count === 0 ? null : this.total / this.count;
  }
}

class OverLoci {
  readonly f = new FStatistics();
  private readonly observed = new Mean();
  private readonly expected = new Mean();
  private readonly unbiased = new Mean();

  addLocus(sites: readonly SiteTally[], all: SiteTally): void {
    const expected = 1 - all.squaredCounts() / all.copies ** 2;
    this.observed.add(all.heterozygosity / all.withPairs);
    this.expected.add(expected);
    this.unbiased.add((expected * all.copies) / (all.copies - 1));
    this.f.addLocus(sites);
  }

  diversity(): Diversity {
    return {
      observedHeterozygosity: this.observed.value,
      expectedHeterozygosity: this.expected.value,
      unbiasedHeterozygosity: this.unbiased.value,
      fis: this.f.fis,
    };
  }
}

function canPair({ loci }: Genotypes, sites: number): boolean {
  const alleles = loci.reduce((total, locus) => total + locus.alleles.length, 0);
  const work = (alleles * sites * (sites - 1)) / 2;
  return sites > 1 && sites <= MOST_PAIRED_SITES && work <= MOST_PAIRED_ALLELES;
}

const numberings = new WeakMap<Genotypes, { names: string[]; siteOf: Int32Array }>();

/** Without sites, everyone is at site 0. */
function sitesOf(genotypes: Genotypes) {
  if (!numberings.has(genotypes)) {
    const { labels, populations } = genotypes;
    const names = [...new Set(populations)];
    const numbers = new Map(names.map((name, site) => [name, site]));
    const siteOf = Int32Array.from(labels, (_, at) => numbers.get(populations?.[at] ?? "") ?? 0);
    numberings.set(genotypes, { names, siteOf });
  }
  return numberings.get(genotypes)!;
}

function talliesAt(genotypes: Genotypes, locus: number): SiteTally[] {
  const { names, siteOf } = sitesOf(genotypes);
  return tallyLocus(genotypes, locus, siteOf, names.length || 1);
}

export function locusSummary(
  genotypes: Genotypes,
  locus: number,
): Diversity & { individuals: number; fst: number | null } {
  const [tallies, sums] = [talliesAt(genotypes, locus), new OverLoci()];
  const all = pooled(tallies);
  sums.addLocus(tallies, all);
  return { individuals: all.individuals, ...sums.diversity(), fst: sums.f.fst };
}

export function summarise(genotypes: Genotypes): Summaries {
  const { names, siteOf } = sitesOf(genotypes);
  const sizes = names.map(() => 0);
  if (names.length > 0) for (const site of siteOf) sizes[site]++;

  const whole = new OverLoci();
  const bySite = names.map(() => new OverLoci());
  const pairs = tabulate(canPair(genotypes, names.length) ? names.length : 0, (site) =>
    tabulate(site, () => new FStatistics()),
  );
  for (let locus = 0; locus < genotypes.loci.length; locus++) {
    const tallies = talliesAt(genotypes, locus);
    whole.addLocus(tallies, pooled(tallies));
    bySite.forEach((sums, site) => sums.addLocus([tallies[site]], tallies[site]));
    pairs.forEach((row, a) => row.forEach((pair, b) => pair.addLocus([tallies[a], tallies[b]])));
  }

  const between = (a: number, b: number) =>
    a === b ? null : pairs[Math.max(a, b)][Math.min(a, b)].fst;
  return {
    ...whole.diversity(),
    fst: whole.f.fst,
    sites: names.map((site, at) => ({ site, individuals: sizes[at], ...bySite[at].diversity() })),
    pairwiseFst:
      pairs.length === 0 ? null : names.map((_, a) => names.map((_, b) => between(a, b))),
  };
}
