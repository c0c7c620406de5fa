import { callIndex, type Genotypes } from "../../genetics/genotypes";
import type { LocusMatch } from "../../genetics/stock/match";
import { sum } from "../../numerics/statistics";
import { counted, firstFew } from "../../wording";
import { lacksLocusNames } from "./check";
import type { Matching, NewAlleles, Share } from "./result";

/** Sampling alone seldom leaves this share of a locus's copies out of a whole baseline. */
const SUSPECT_SHARE = 0.1;
const SMALL_BASELINE = 20;

export function describeMatch(sample: Genotypes, baseline: Genotypes, match: LocusMatch): Matching {
  const { shared, ...leftOut } = match;
  const newAlleles = shared.flatMap(({ inSample, inBaseline, indexOf }): NewAlleles[] => {
    const isNew = (allele: number) => indexOf[allele] >= baseline.loci[inBaseline].alleles.length;
    const { name, alleles } = sample.loci[inSample];
    const unseen = alleles.filter((_, allele) => isNew(allele));
    if (unseen.length === 0) return [];
    const typed = sample.calls
      .subarray(callIndex(sample, 0, inSample), callIndex(sample, 0, inSample + 1))
      .filter((call) => call >= 0);
    const copies = typed.filter(isNew).length;
    return [{ locus: name, alleles: unseen, copies, share: copies / typed.length }];
  });
  return { sharedLoci: shared.length, ...leftOut, newAlleles };
}

/** Why loci were left out, each completing "it was left out because it …". */
export const REASONS = {
  onlyInSample: "not in the baseline",
  onlyInBaseline: "not in the mixed sample",
  repeated: "named twice in one file",
  withoutCommonAllele: "without an allele common to both files",
} as const;

export const leftOutLoci = (matching: Matching) =>
  (Object.keys(REASONS) as (keyof typeof REASONS)[])
    .map((reason) => ({ reason: REASONS[reason], loci: matching[reason] }))
    .filter(({ loci }) => loci.length > 0);

export function matchWarnings(sample: Genotypes, matching: Matching): string[] {
  const { newAlleles } = matching;
  const suspect = newAlleles.filter(({ share }) => share > SUSPECT_SHARE).map(({ locus }) => locus);
  const unseen = sum(newAlleles.map(({ alleles }) => alleles.length));
  return [
    lacksLocusNames(sample) &&
      "The loci have no names, so they were matched by position. Check that both files list them in one order.",
    ...leftOutLoci(matching).map(
      ({ reason, loci }) =>
        `Left out ${counted(loci.length, "locus", "loci")} ${reason} (${firstFew(loci)}). Check the names if that is not intended.`,
    ),
    unseen > 0 &&
      `The mixed sample has ${counted(unseen, "allele")} that no baseline has (at ${firstFew(newAlleles.map(({ locus }) => locus))}). Such alleles count as rare in every baseline. Check them for scoring errors.`,
    suspect.length > 0 &&
      `At ${counted(suspect.length, "locus", "loci")} (${firstFew(suspect)}), over ${100 * SUSPECT_SHARE}% of the sample's gene copies are alleles that no baseline has. Check that both files score alleles alike, and that no source is missing.`,
  ].filter((warning) => warning !== false);
}

/** `untypedLoci` follows `shares`. */
export function baselineWarnings(shares: Share[], untypedLoci: number[]): string[] {
  const namesOf = (some: Share[]) => firstFew(some.map(({ population }) => population));
  const small = shares.filter(({ baselineSize }) => baselineSize < SMALL_BASELINE);
  const gappy = shares.filter((_, k) => untypedLoci[k] > 0);
  return [
    small.length > 0 &&
      `Fewer than ${SMALL_BASELINE} individuals stand for ${counted(small.length, "baseline")} (${namesOf(small)}). Their allele frequencies are taken as known, so the intervals are too narrow. Pool similar baselines or type more individuals.`,
    gappy.length > 0 &&
      `Some shared loci have no calls at all in ${counted(gappy.length, "baseline")} (${namesOf(gappy)}). All alleles count as equally common there, which tends to lower that baseline's share. Remove such loci if you can.`,
  ].filter((warning) => warning !== false);
}
