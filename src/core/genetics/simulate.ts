import { tabulate } from "../numerics/arrays";
import { drawCategory, drawDirichlet } from "../numerics/distributions";
import type { Rng } from "../numerics/random";
import type { Genotypes } from "./genotypes";

export interface GenotypeDesign {
  individuals: number;
  loci: number;
  alleles: number;
  ploidy: number;
  k: number;
  lambda: number;
  /** 0 for the model without admixture. */
  alpha: number;
  /** Each population's drift from a common ancestor (the F model). Without it they are independent. */
  fst?: number;
}

/** One locus's allele frequencies in each population. */
function drawFrequencies(rng: Rng, { alleles, k, lambda, fst }: GenotypeDesign): number[][] {
  const flat = new Float64Array(alleles).fill(lambda);
  if (fst === undefined) return tabulate(k, () => drawDirichlet(rng, flat));
  const shapes = drawDirichlet(rng, flat).map((ancestral) => (ancestral * (1 - fst)) / fst);
  return tabulate(k, () => drawDirichlet(rng, shapes));
}

/**
 * Genotypes from the model's prior, with each individual's true ancestry. The population column
 * holds the largest part of that ancestry.
 */
export function simulateGenotypes(
  rng: Rng,
  design: GenotypeDesign,
): { genotypes: Genotypes; ancestry: number[][] } {
  const { individuals, loci, ploidy, k, alpha } = design;
  const ancestry = tabulate(individuals, () => {
    if (alpha > 0) return drawDirichlet(rng, new Float64Array(k).fill(alpha));
    const home = rng.below(k);
    return tabulate(k, (population) => +(population === home));
  });
  const calls = new Int16Array(loci * individuals * ploidy);
  const drawLocus = (locus: number) => {
    const frequencies = drawFrequencies(rng, design);
    const own = calls.subarray(locus * individuals * ploidy, (locus + 1) * individuals * ploidy);
    for (let copy = 0; copy < own.length; copy++) {
      const origin = drawCategory(rng, ancestry[Math.floor(copy / ploidy)]);
      own[copy] = drawCategory(rng, frequencies[origin]);
    }
    const observed = [...new Set(own)].sort((a, b) => a - b);
    own.set(own.map((allele) => observed.indexOf(allele)));
    return { name: `L${locus + 1}`, alleles: observed.map((allele) => String(allele + 1)) };
  };
  const genotypes = {
    labels: tabulate(individuals, (i) => `i${i + 1}`),
    populations: ancestry.map((shares) => String(shares.indexOf(Math.max(...shares)) + 1)),
    loci: tabulate(loci, drawLocus),
    slots: ploidy,
    calls,
  };
  return { genotypes, ancestry };
}
