import { last } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import type { Alpha } from "../admixture-prior";
import type { UnmixedChains } from "../chains/chains";
import { GibbsRun, type ChainState } from "../gibbs-run";
import type { Sample } from "../sample";

/**
 * Annealed importance sampling (Neal 2001) through `powers`, whose first is where the chains stand.
 * Each chain's log weight estimates the log of the last power's normaliser over the first's.
 */
export function anneal(
  sample: Sample,
  { k, alpha }: { k: number; alpha: Alpha },
  starts: readonly ChainState[],
  powers: readonly number[],
  rng: Rng,
): { logWeights: number[]; states: ChainState[] } {
  const run = new GibbsRun(sample, k, alpha, starts, rng);
  const canGoBack = alpha === 0 && !starts[0].drift;
  const logWeights = starts.map(() => 0);
  for (let step = 1; step < powers.length; step++) {
    const rise = powers[step] - powers[step - 1];
    for (let chain = 0; chain < starts.length; chain++) {
      logWeights[chain] += rise * run.logLikelihood(chain);
      run.setPower(chain, powers[step]);
    }
    // The bounds need only that each move keeps its power's distribution. Going down in reverse
    // order, where the kernel can, also makes the two directions each other's time reversal.
    if (canGoBack && rise < 0) (run.chains as UnmixedChains).sweepBack();
    else run.sweep({ exchangeLabels: true });
  }
  return { logWeights, states: run.states().map((state) => ({ ...state, power: last(powers) })) };
}
