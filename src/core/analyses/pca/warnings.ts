import { MISSING, type Genotypes } from "../../genetics/genotypes";
import { counted, firstFew } from "../../wording";
import { MOST_COMPONENTS, type PcaOptions } from "./options";
import type { PcaResult } from "./result";

const MUCH_MISSING = 0.25;
/** More axes than this, and than the sites could give, are seldom all due to populations. */
const MANY_COMPONENTS = 10;

function poorlyTyped({ labels, slots, calls }: Genotypes): string[] {
  const [missing, typed] = [new Int32Array(labels.length), new Int32Array(labels.length)];
  for (let at = 0; at < calls.length; at++) {
    const individual = Math.floor(at / slots) % labels.length;
    if (calls[at] >= 0) typed[individual]++;
    else if (calls[at] === MISSING) missing[individual]++;
  }
  return labels.filter((_, at) => missing[at] > MUCH_MISSING * (missing[at] + typed[at]));
}

export function pcaWarnings(
  genotypes: Genotypes,
  options: PcaOptions,
  { componentCount, countIsReliable, sampleEigenvalues }: Omit<PcaResult, "warnings">,
  likeliest: number,
): string[] {
  const poor = poorlyTyped(genotypes);
  const offered = componentCount.length;
  const sites = new Set(genotypes.populations).size;
  return [
    poor.length > 0 &&
      `Over ${100 * MUCH_MISSING}% of gene copies are missing in ${counted(poor.length, "individual")} (${firstFew(poor)}). That pulls them to the centre of the plot, and can add components. Drop them with --max-individual-missing.`,
    offered < sampleEigenvalues.length &&
      `Eigenvalues ${offered} and ${offered + 1} are tied, so ${offered} or more components could not be scored. Ties come from very small or repetitive data: add loci or individuals.`,
    !countIsReliable &&
      likeliest > 0 &&
      `The count of ${likeliest} components among ${sampleEigenvalues.length} axes cannot be trusted, because no even floor of noise was found. That happens with linked loci, clones, repeated samples or many rare alleles. Remove repeats, or try --thin and --min-allele-count. The plots of individuals are not affected.`,
    countIsReliable &&
      likeliest > Math.max(MANY_COMPONENTS, sites - 1) &&
      `${likeliest} components are more than populations are likely to explain. Relatives, inbreeding, rare alleles, linked loci and uneven missing data all add axes. Try --min-allele-count or --thin, and do not read the count as K − 1.`,
    options.components === undefined &&
      likeliest > MOST_COMPONENTS &&
      `Variances were drawn with ${MOST_COMPONENTS} components, the most that is possible, and not with ${likeliest}. Report them as conditional on that number.`,
  ].filter((warning) => warning !== false);
}
