import type { Tally } from "../admixture-prior";

/** The SIMD kernels advance this many chains at once, so fewer cost the same. */
export const LANES = 4;

export const fillLanes = (chains: number): number => Math.ceil(chains / LANES) * LANES;

/** Independent collapsed Gibbs samplers of one sample and K, which advance together. */
export interface Chains {
  readonly count: number;
  /** A copy of a chain's allocation. Every chain starts with all labels 0. */
  labels(chain: number): Uint8Array;
  setLabels(chain: number, labels: Uint8Array): void;
  /** The power β of the likelihood; 1 at first. */
  setPower(chain: number, power: number): void;
  /** Updates every label of every chain once. */
  sweep(): void;
  /** (A1), without the power. */
  logLikelihood(chain: number): number;
  /** Individuals by populations: the expected ancestry, as of the latest sweep. */
  ancestry(chain: number): Float64Array;
}

/** Chains in which each population's Dirichlet prior on allele frequencies can be set. */
export interface VaryingPriors {
  readonly count: number;
  /** Changes whenever the chain's labels may have. */
  revision(chain: number): number;
  /** Fills populations by alleles. */
  countAlleles(chain: number, into: Float64Array): void;
  /** The prior of allele j becomes concentration · centre[j]. Each locus's centre sums to 1. */
  setPrior(chain: number, population: number, concentration: number, centre: Float64Array): void;
}

/** Without admixture: a label per individual, drawn from (A4). */
export interface UnmixedChains extends Chains {
  /** Individuals by populations: log weights that replace the uniform prior at power 1 − β. */
  setReference(chain: number, logWeights: Float64Array): void;
  /** A sweep from the last individual to the first. After `sweep`, it makes a reversible move. */
  sweepBack(): void;
}

/** With admixture: a label per gene copy, drawn from (A8). */
export interface AdmixedChains extends Chains {
  /** 1 at first. */
  setAlpha(chain: number, alpha: number): void;
  /**
   * For each individual, a Metropolis move that exchanges two labels throughout it. Near α = 0
   * single copies cannot move. (A6) is unchanged, so only the likelihood enters the ratio.
   */
  exchangeLabels(): void;
  /** Valid until the next call. */
  tally(chain: number): Tally;
}
