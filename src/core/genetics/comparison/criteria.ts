import { logSumExp } from "../../numerics/special";
import { mean, sampleVariance } from "../../numerics/statistics";
import { ABSENT, type Genotypes } from "../genotypes";
import type { Sample } from "../sample";

// Equation numbers are those of Verity and Nichols (2016). AIC, BIC and DIC follow MavericK.

/** What one chain at the posterior gives. */
export interface ReplicateMoments {
  logHarmonicMean: number;
  /** Of the log likelihood at drawn parameters. */
  mean: number;
  variance: number;
}

export interface ModelSize {
  parameters: number;
  /** BIC's sample size. */
  observations: number;
}

export interface Criteria {
  /** (4), averaged over replicates. */
  logHarmonicMean: number;
  /** (5), averaged over replicates. STRUCTURE prints −L_K/2. */
  lK: number;
  aic: number;
  bic: number;
  dicS: number;
  dicG: number;
  meanLogLikelihood: number;
  logLikelihoodVariance: number;
  maximumLogLikelihood: number;
  parameters: number;
}

/** From a chain's collapsed log likelihoods, and those at drawn parameters. */
export function momentsOf(collapsed: Float64Array, explicit: Float64Array): ReplicateMoments {
  const draws = explicit.length;
  return {
    logHarmonicMean: Math.log(collapsed.length) - logSumExp(collapsed.map((value) => -value)),
    mean: mean(explicit),
    variance: (sampleVariance(explicit) * (draws - 1)) / draws,
  };
}

/** STRUCTURE's "Ln P(D)". */
export const lnPOf = (moments: ReplicateMoments): number => moments.mean - moments.variance / 2;

/** Untyped individuals and missing copies count, as in MavericK. */
export function modelSize(
  { labels, calls }: Genotypes,
  sample: Sample,
  k: number,
  admixed: boolean,
): ModelSize {
  const frequencies = k * (sample.locusOf.length - sample.allelesAt.length);
  if (!admixed) return { parameters: frequencies, observations: labels.length };
  return {
    parameters: frequencies + labels.length * (k - 1),
    observations: calls.reduce((copies, call) => copies + +(call !== ABSENT), 0),
  };
}

export function criteria(
  replicates: readonly ReplicateMoments[],
  maximum: number,
  { parameters, observations }: ModelSize,
): Criteria {
  const average = (name: keyof ReplicateMoments) => mean(replicates.map((run) => run[name]));
  const [m, v] = [average("mean"), average("variance")];
  return {
    logHarmonicMean: average("logHarmonicMean"),
    lK: -2 * m + v,
    aic: 2 * parameters - 2 * maximum,
    bic: parameters * Math.log(observations) - 2 * maximum,
    dicS: -4 * m + 2 * maximum,
    dicG: -2 * m + 2 * v,
    meanLogLikelihood: m,
    logLikelihoodVariance: v,
    maximumLogLikelihood: maximum,
    parameters,
  };
}
