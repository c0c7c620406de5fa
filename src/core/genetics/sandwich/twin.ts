import { tabulate } from "../../numerics/arrays";
import { drawCategory, drawDirichlet } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { MAX_ALPHA, type Alpha } from "../admixture-prior";
import { callIndex, type Genotypes } from "../genotypes";
import type { ChainState } from "../gibbs-run";
import { drawAdmixedLabels, drawUnmixedLabels } from "../prior-draws";
import { sampleOf } from "../sample";

export interface TwinModel {
  k: number;
  /** 0 for the model without admixture. */
  alpha: Alpha;
  lambda: number;
}

export interface Twin {
  genotypes: Genotypes;
  /** The allocation and α that generated the genotypes, and so an exact draw from their posterior. */
  truth: ChainState;
}

/** An exact draw from the prior of the allocation, and of a free α. */
export function drawPriorState(rng: Rng, genotypes: Genotypes, model: TwinModel): ChainState {
  const sample = sampleOf(genotypes, model.lambda);
  const alpha = model.alpha === "free" ? MAX_ALPHA * rng.uniform() : model.alpha;
  const labels =
    alpha === 0
      ? drawUnmixedLabels(rng, sample, model.k)
      : drawAdmixedLabels(rng, sample, model.k, alpha);
  return { power: 0, alpha, labels };
}

/**
 * Genotypes from the model's prior with the original's size, ploidy and missing copies. Each locus
 * keeps its list of alleles even where one is never drawn: a shorter list would change the prior
 * after the fact, and the truth would no longer be a posterior draw.
 */
export function simulateTwin(rng: Rng, original: Genotypes, model: TwinModel): Twin {
  const { positions } = sampleOf(original, model.lambda);
  const { alpha, labels } = drawPriorState(rng, original, model);
  const informative = original.loci.flatMap(({ alleles }, locus) => {
    if (alleles.length < 2) return [];
    const shapes = alleles.map(() => model.lambda);
    return [{ locus, frequencies: tabulate(model.k, () => drawDirichlet(rng, shapes)) }];
  });
  const calls = original.calls.slice();
  let copy = 0;
  positions.forEach((position, i) => {
    for (const { locus, frequencies } of informative) {
      const first = callIndex(original, position, locus);
      for (let slot = first; slot < first + original.slots; slot++) {
        if (calls[slot] < 0) continue;
        calls[slot] = drawCategory(rng, frequencies[labels[alpha === 0 ? i : copy++]]);
      }
    }
  });
  return { genotypes: { ...original, calls }, truth: { power: 1, alpha, labels } };
}
