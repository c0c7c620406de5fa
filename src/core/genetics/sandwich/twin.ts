import { tabulate } from "../../numerics/arrays";
import { drawCategory, drawDirichlet } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { MAX_ALPHA, type Alpha } from "../admixture-prior";
import { concentrationOf, DriftDistribution, type DriftPrior } from "../correlated/prior";
import { callIndex, type Genotypes } from "../genotypes";
import type { ChainState } from "../gibbs-run";
import { drawAdmixedLabels, drawUnmixedLabels } from "../prior-draws";
import { sampleOf } from "../sample";

export interface TwinModel {
  k: number;
  /** 0 for the model without admixture. */
  alpha: Alpha;
  lambda: number;
  /** With correlated frequencies. */
  prior?: DriftPrior;
}

export interface Twin {
  genotypes: Genotypes;
  /** The state that generated the genotypes, and so an exact draw from their posterior. */
  truth: ChainState;
}

/** An exact draw from the prior of the allocation, and of a free α. A run draws the drift. */
export function drawPriorState(rng: Rng, genotypes: Genotypes, model: TwinModel): ChainState {
  const sample = sampleOf(genotypes, model.lambda);
  const alpha = model.alpha === "free" ? MAX_ALPHA * rng.uniform() : model.alpha;
  const labels =
    alpha === 0
      ? drawUnmixedLabels(rng, sample, model.k)
      : drawAdmixedLabels(rng, sample, model.k, alpha);
  return { power: 0, alpha, labels, drift: model.prior && { prior: model.prior } };
}

/** By locus and population, with the drift and ancestral frequencies behind correlated ones. */
function drawFrequencies(rng: Rng, allelesAt: Int32Array, { k, lambda, prior }: TwinModel) {
  const flat = Array.from(allelesAt, (alleles) => tabulate(alleles, () => lambda));
  if (!prior) {
    return { frequencies: flat.map((shapes) => tabulate(k, () => drawDirichlet(rng, shapes))) };
  }
  const distribution = new DriftDistribution(prior);
  const logDrifts = new Float64Array(k).map(() => distribution.draw(rng));
  const ancestral = flat.map((shapes) => drawDirichlet(rng, shapes));
  const drifted = (centre: number[], logDrift: number) =>
    drawDirichlet(
      rng,
      centre.map((share) => share * concentrationOf(logDrift)),
    );
  return {
    frequencies: ancestral.map((centre) => Array.from(logDrifts, (own) => drifted(centre, own))),
    drift: { prior, logDrifts, ancestral: Float64Array.from(ancestral.flat()) },
  };
}

/**
 * Genotypes from the model's prior with the original's size, ploidy and missing copies. Each locus
 * keeps its list of alleles even where one is never drawn: a shorter list would change the prior
 * after the fact, and the truth would no longer be a posterior draw.
 */
export function simulateTwin(rng: Rng, original: Genotypes, model: TwinModel): Twin {
  const { positions, allelesAt } = sampleOf(original, model.lambda);
  const { alpha, labels } = drawPriorState(rng, original, model);
  const informative = [...original.loci.keys()].filter(
    (at) => original.loci[at].alleles.length > 1,
  );
  const { frequencies, drift } = drawFrequencies(rng, allelesAt, model);
  const calls = original.calls.slice();
  let copy = 0;
  positions.forEach((position, i) => {
    for (const [at, locus] of informative.entries()) {
      const first = callIndex(original, position, locus);
      for (let slot = first; slot < first + original.slots; slot++) {
        if (calls[slot] < 0) continue;
        calls[slot] = drawCategory(rng, frequencies[at][labels[alpha === 0 ? i : copy++]]);
      }
    }
  });
  return { genotypes: { ...original, calls }, truth: { power: 1, alpha, labels, drift } };
}
