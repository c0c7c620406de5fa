import type { Memberships } from "../inference/relabel";

/** An individual as STRUCTURE's results list it. */
export interface ListedIndividual {
  label: string;
  population: string | null;
  percentMissing: number;
  /** USEPOPINFO took its population as known, so it has no Q. */
  isAssumed: boolean;
}

/** One run of the STRUCTURE program. A figure that it did not print is null. */
export interface StructureRun {
  file: string;
  k: number;
  burnIn: number | null;
  reps: number | null;
  seed: string | null;
  lnProbability: number | null;
  meanLogLikelihood: number | null;
  varianceLogLikelihood: number | null;
  /** Of the individuals that are not assumed, in order. Null if there are none. */
  q: Memberships | null;
  /** Of the assumed ones, in order: the probability of coming wholly from that population. */
  homeProbabilities: number[];
}

/** Runs on the same data under the same model. */
export interface StructureRuns {
  individualCount: number;
  lociCount: number;
  /** Empty where the files have been cut down to their likelihoods. */
  individuals: ListedIndividual[];
  /** The parameters that define the model, as the files give them. */
  model: Record<string, string>;
  /** By K. */
  runs: StructureRun[];
}
