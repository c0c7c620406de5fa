import gammainc from "@stdlib/math-base-special-gammainc";
import { drawLogGamma } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { logGamma } from "../../numerics/special";

// The F model of Falush et al. (2003). Each locus has ancestral frequencies a ~ Dirichlet(λ), and a
// population that drifted by F has frequencies ~ Dirichlet(θa), with θ = (1 − F)/F. Most of the usual
// prior lies below F = 10⁻⁶, so every F is held as its logarithm, and densities are of that.

/** Of the gamma distribution on each F, before it is cut off at 1. */
export interface DriftPrior {
  mean: number;
  sd: number;
}

/** What the F model adds to an allocation. */
export interface DriftState {
  prior: DriftPrior;
  /** By population. */
  logDrifts: Float64Array;
  /** By allele. */
  ancestral: Float64Array;
}

/** Beyond this θ, the likelihood no longer changes in double precision. */
const NO_DRIFT = 1e20;

export const concentrationOf = (logDrift: number): number =>
  Math.min(NO_DRIFT, Math.expm1(-logDrift));

/** The prior of one log F. */
export class DriftDistribution {
  readonly shape: number;
  private readonly rate: number;
  private readonly logScale: number;

  constructor({ mean, sd }: DriftPrior) {
    const [shape, rate] = [(mean / sd) ** 2, mean / sd ** 2];
    [this.shape, this.rate] = [shape, rate];
    this.logScale = shape * Math.log(rate) - logGamma(shape) - Math.log(gammainc(rate, shape));
  }

  logDensity(logDrift: number): number {
    if (logDrift >= 0) return -Infinity;
    return this.logScale + this.shape * logDrift - this.rate * Math.exp(logDrift);
  }

  /** A mean below 1 puts over half of the gamma below the cut. */
  draw(rng: Rng): number {
    for (;;) {
      const logDrift = drawLogGamma(rng, this.shape) - Math.log(this.rate);
      if (logDrift < 0) return logDrift;
    }
  }
}
