import { ABSENT, callIndex, MISSING, type Genotypes } from "../../genetics/genotypes";
import { counted, firstFew, quoted } from "../../wording";

export interface GenotypeCounts {
  /** Sorted distinct values. */
  ploidy: number[];
  copies: number;
  missingCopies: number;
}

export function countGenotypes({ slots, calls }: Genotypes): GenotypeCounts {
  let missingCopies = 0;
  let hasAbsent = false;
  for (let at = 0; at < calls.length; at++) {
    if (calls[at] >= 0) continue;
    if (calls[at] === MISSING) missingCopies++;
    else hasAbsent = true;
  }
  if (!hasAbsent) return { ploidy: [slots], copies: calls.length, missingCopies };

  const hasPloidy = new Uint8Array(slots + 1);
  let copies = 0;
  for (let start = 0; start < calls.length; start += slots) {
    let ploidy = slots;
    for (let slot = start; slot < start + slots; slot++) {
      if (calls[slot] === ABSENT) ploidy--;
    }
    hasPloidy[ploidy] = 1;
    copies += ploidy;
  }
  return {
    ploidy: [...hasPloidy.keys()].filter((ploidy) => ploidy > 0 && hasPloidy[ploidy]),
    copies,
    missingCopies,
  };
}

/** What deserves a word in any genotype format. Nothing is dropped. */
export function untypedWarnings(genotypes: Genotypes): string[] {
  const isTyped = (individual: number) =>
    genotypes.loci.some((_, locus) => {
      const start = callIndex(genotypes, individual, locus);
      return genotypes.calls.subarray(start, start + genotypes.slots).some((call) => call >= 0);
    });
  const untypedIndividuals = genotypes.labels.filter((_, individual) => !isTyped(individual));
  const loci = genotypes.loci.filter(({ alleles }) => alleles.length === 0).map(({ name }) => name);
  const warnings: string[] = [];
  if (untypedIndividuals.length > 0) {
    warnings.push(
      `No allele is typed in ${counted(untypedIndividuals.length, "individual")} ` +
        `(${firstFew(untypedIndividuals)}). Their ancestry will only reflect the prior.`,
    );
  }
  if (loci.length > 0) {
    warnings.push(
      `No allele is typed at ${counted(loci.length, "locus", "loci")} (${firstFew(loci)}). ` +
        "Such loci are kept and do not affect the result.",
    );
  }
  return warnings;
}

/** "North" and "north" may be a slip, but "A" and "a" may be meant, so they are not joined. */
export function spellingWarnings({ populations }: Genotypes): string[] {
  const spellings = new Map<string, string>();
  for (const name of new Set(populations)) {
    const other = spellings.get(name.toLowerCase());
    if (other !== undefined) {
      return [
        `${quoted(other)} and ${quoted(name)} were kept as two sampling sites. If they are one, spell them alike.`,
      ];
    }
    spellings.set(name.toLowerCase(), name);
  }
  return [];
}
