import { logistic, logSumExp } from "../numerics/special";
import { mean, sampleVariance } from "../numerics/statistics";

// Bidirectional Monte Carlo (Grosse et al. 2015).

/** The power after `step` of `steps`. It moves slowly near both ends. */
export function sigmoidPower(step: number, steps: number): number {
  const at = (t: number) => logistic(4 * ((2 * t) / steps - 1));
  return (at(step) - at(0)) / (at(steps) - at(0));
}

/** An estimate of the log evidence from annealing in one direction. */
export interface AnnealedEstimate {
  /** From the mean weight. It lies b or more on the wrong side with probability below e^−b. */
  logEvidence: number;
  /** By the delta method. It never exceeds 1, and does not include the bias towards the safe side. */
  standardError: number;
  /** The mean of single chains' estimates, which is steadier but looser. */
  chainMean: number;
}

/** From the log weights of chains that went from prior to posterior. It errs low. */
export function forwardEstimate(logWeights: readonly number[]): AnnealedEstimate {
  const logEvidence = logSumExp(logWeights) - Math.log(logWeights.length);
  const relative = logWeights.map((logWeight) => Math.exp(logWeight - logEvidence));
  const standardError = Math.sqrt(sampleVariance(relative) / relative.length);
  return { logEvidence, standardError, chainMean: mean(logWeights) };
}

/** From chains that went from an exact posterior draw to the prior. It errs high. */
export function reverseEstimate(logWeights: readonly number[]): AnnealedEstimate {
  const { logEvidence, standardError, chainMean } = forwardEstimate(logWeights);
  return { logEvidence: -logEvidence, standardError, chainMean: -chainMean };
}

export const MARGIN_IN_ERRORS = 3;

/**
 * Tight estimates cross about half the time, so the bracket spans both, and a margin for the noise
 * of each. Widening only strengthens their guarantee.
 */
export function bracket(forward: AnnealedEstimate, reverse: AnnealedEstimate) {
  const ends = [forward, reverse].flatMap(({ logEvidence, standardError }) => [
    logEvidence - MARGIN_IN_ERRORS * standardError,
    logEvidence + MARGIN_IN_ERRORS * standardError,
  ]);
  return { lower: Math.min(...ends), upper: Math.max(...ends) };
}
