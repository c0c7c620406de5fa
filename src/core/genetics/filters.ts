import { ABSENT, callIndex, MISSING, type Genotypes, type Locus } from "./genotypes";

/** A filter that is undefined keeps everything. */
export interface Filters {
  /** The largest share of a locus's gene copies that may be missing. */
  maxLocusMissing?: number;
  maxIndividualMissing?: number;
  /** The fewest copies, at a locus, of all alleles but the commonest. */
  minAlleleCount?: number;
  /** Keeps the first of every so many loci. */
  thin?: number;
}

/** By filter, in the order applied: the names of the loci or individuals that it dropped. */
export type Dropped = Partial<Record<keyof Filters, string[]>>;

function missingShares(genotypes: Genotypes, loci: number[], per: "locus" | "individual") {
  const { labels, slots, calls } = genotypes;
  const length = per === "locus" ? genotypes.loci.length : labels.length;
  const [missing, copies] = [new Float64Array(length), new Float64Array(length)];
  for (const locus of loci) {
    for (let i = 0, at = callIndex(genotypes, 0, locus); i < labels.length; i++) {
      const owner = per === "locus" ? locus : i;
      for (const end = at + slots; at < end; at++) {
        if (calls[at] !== ABSENT) copies[owner]++;
        if (calls[at] === MISSING) missing[owner]++;
      }
    }
  }
  return missing.map((count, owner) => (copies[owner] === 0 ? 1 : count / copies[owner]));
}

function alleleCounts(genotypes: Genotypes, individuals: number[], locus: number): Int32Array {
  const { slots, calls } = genotypes;
  const counts = new Int32Array(genotypes.loci[locus].alleles.length);
  for (const i of individuals) {
    const first = callIndex(genotypes, i, locus);
    for (let at = first; at < first + slots; at++) if (calls[at] >= 0) counts[calls[at]]++;
  }
  return counts;
}

const minorCount = (counts: Int32Array): number =>
  counts.reduce((total, count) => total + count, 0) - Math.max(0, ...counts);

/** As if the file had held nothing else, so alleles that are no longer observed go too. */
function subset(genotypes: Genotypes, individuals: number[], loci: number[]): Genotypes {
  const { labels, populations, slots } = genotypes;
  const calls = new Int16Array(individuals.length * loci.length * slots);
  let next = 0;
  const copyLocus = (locus: number): Locus => {
    const counts = alleleCounts(genotypes, individuals, locus);
    let observed = 0;
    const renumbered = counts.map((count) => (count > 0 ? observed++ : MISSING));
    for (const i of individuals) {
      const first = callIndex(genotypes, i, locus);
      for (let at = first; at < first + slots; at++) {
        const call = genotypes.calls[at];
        calls[next++] = call < 0 ? call : renumbered[call];
      }
    }
    const own = genotypes.loci[locus];
    return { ...own, alleles: own.alleles.filter((_, allele) => counts[allele] > 0) };
  };
  return {
    labels: individuals.map((i) => labels[i]),
    populations: populations && individuals.map((i) => populations[i]),
    loci: loci.map(copyLocus),
    slots,
    calls,
  };
}

/**
 * Poor loci go first, so that they do not count against individuals. Alleles are then counted among
 * the individuals that are left, and the loci that are left are thinned.
 */
export function filterGenotypes(
  genotypes: Genotypes,
  { maxLocusMissing, maxIndividualMissing, minAlleleCount, thin }: Filters,
): { genotypes: Genotypes; dropped: Dropped } {
  const dropped: Dropped = {};
  let individuals = [...genotypes.labels.keys()];
  let loci = [...genotypes.loci.keys()];
  const keepLoci = (filter: keyof Filters, passes: (locus: number, at: number) => boolean) => {
    const verdicts = loci.map(passes);
    dropped[filter] = loci.filter((_, at) => !verdicts[at]).map((at) => genotypes.loci[at].name);
    loci = loci.filter((_, at) => verdicts[at]);
  };

  if (maxLocusMissing !== undefined) {
    const shares = missingShares(genotypes, loci, "locus");
    keepLoci("maxLocusMissing", (locus) => shares[locus] <= maxLocusMissing);
  }
  if (maxIndividualMissing !== undefined && loci.length > 0) {
    const shares = missingShares(genotypes, loci, "individual");
    dropped.maxIndividualMissing = genotypes.labels.filter(
      (_, i) => shares[i] > maxIndividualMissing,
    );
    individuals = individuals.filter((i) => shares[i] <= maxIndividualMissing);
  }
  if (minAlleleCount !== undefined && individuals.length > 0) {
    const countAt = (locus: number) => minorCount(alleleCounts(genotypes, individuals, locus));
    keepLoci("minAlleleCount", (locus) => countAt(locus) >= minAlleleCount);
  }
  if (thin !== undefined) keepLoci("thin", (_, at) => at % thin === 0);
  const isWhole = Object.values(dropped).every((names) => names.length === 0);
  return { genotypes: isWhole ? genotypes : subset(genotypes, individuals, loci), dropped };
}
