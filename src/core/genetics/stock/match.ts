import { tabulate } from "../../numerics/arrays";
import type { Genotypes, Locus } from "../genotypes";

/** A locus that both files have. */
export interface SharedLocus {
  /** Its positions in the two files. */
  inSample: number;
  inBaseline: number;
  /** How many alleles the files have together. The baseline's come first. */
  alleles: number;
  /** For each of the sample's alleles, its index among those. */
  indexOf: number[];
}

/** The shared loci, and the names of those left out for each reason. */
export interface LocusMatch {
  shared: SharedLocus[];
  onlyInSample: string[];
  onlyInBaseline: string[];
  /** One of the files has several loci of this name. */
  repeated: string[];
  /** Most likely the alleles are coded differently, or one file has no calls there. */
  withoutCommonAllele: string[];
}

function positionsByName(loci: readonly Locus[], keyOf: (name: string) => string) {
  return Map.groupBy(loci.keys(), (at) => keyOf(loci[at].name));
}

const folded = (name: string) => name.toLowerCase();

function unite(sample: Locus, baseline: Locus): Pick<SharedLocus, "alleles" | "indexOf"> {
  const keyOf = caseRule([sample.alleles, baseline.alleles]);
  const known = new Map(baseline.alleles.map((allele, at) => [keyOf(allele), at]));
  let alleles = baseline.alleles.length;
  const indexOf = sample.alleles.map((allele) => known.get(keyOf(allele)) ?? alleles++);
  return { alleles, indexOf };
}

/** Letter case is ignored, unless one of the lists tells names apart by it. */
function caseRule(lists: readonly string[][]): (name: string) => string {
  const matters = lists.some((names) => new Set(names.map(folded)).size < new Set(names).size);
  return matters ? (name) => name : folded;
}

/** Matches loci and alleles by name, never by position. */
export function matchLoci(sample: Genotypes, baseline: Genotypes): LocusMatch {
  const keyOf = caseRule([sample, baseline].map(({ loci }) => loci.map(({ name }) => name)));
  const [ours, theirs] = [sample, baseline].map(({ loci }) => positionsByName(loci, keyOf));
  const match: LocusMatch = {
    shared: [],
    onlyInSample: [],
    onlyInBaseline: [...theirs]
      .filter(([key]) => !ours.has(key))
      .map(([, [at]]) => baseline.loci[at].name),
    repeated: [],
    withoutCommonAllele: [],
  };
  for (const [key, [inSample, ...namesakes]] of ours) {
    const locus = sample.loci[inSample];
    const partners = theirs.get(key);
    if (partners === undefined) match.onlyInSample.push(locus.name);
    else if (namesakes.length > 0 || partners.length > 1) match.repeated.push(locus.name);
    else {
      const [inBaseline] = partners;
      const partner = baseline.loci[inBaseline];
      const united = unite(locus, partner);
      if (united.indexOf.some((at) => at < partner.alleles.length)) {
        match.shared.push({ inSample, inBaseline, ...united });
      } else match.withoutCommonAllele.push(locus.name);
    }
  }
  return match;
}

/** The baseline's populations in order of appearance, and each individual's. */
export function populationsOf(baseline: Genotypes) {
  const names = [...new Set(baseline.populations)];
  const indices = new Map(names.map((name, at) => [name, at]));
  const memberships = (baseline.populations ?? []).map((name) => indices.get(name)!);
  const sizes = tabulate(names.length, () => 0);
  for (const population of memberships) sizes[population]++;
  return { names, sizes, memberships };
}
