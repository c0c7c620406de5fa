import { mayHold } from "../../inference/model-posterior";
import type { Alpha } from "../../genetics/admixture-prior";
import type { DriftPrior } from "../../genetics/correlated/prior";
import type { Genotypes } from "../../genetics/genotypes";
import type { ChainState } from "../../genetics/gibbs-run";
import type { Sample } from "../../genetics/sample";
import type { Memberships } from "../../inference/relabel";
import type { WeightedValue } from "../../numerics/statistics";
import type { Run } from "../analysis";
import type { StructureOptions } from "./options";
import type { EvidenceRow, PowerCurve, StructureResult } from "./result";

/** What every method of estimating the evidence works with. */
export interface Study {
  perform: Run<Genotypes, StructureOptions, StructureResult>["perform"];
  options: StructureOptions;
  sample: Sample;
  /** 0 for the model without admixture. */
  alpha: Alpha;
  /** Tells whoever watches that more is known. */
  changed(): void;
}

export const alphaOf = ({ model, alpha }: StructureOptions): Alpha =>
  model === "admixture" ? alpha : 0;

/** With one population there is nothing to mix. */
export const studyAt = (study: Study, k: number): Study =>
  k === 1 ? { ...study, alpha: 0 } : study;

export const driftPriorOf = ({ frequencies, fPrior }: StructureOptions): DriftPrior | undefined =>
  frequencies === "correlated" ? fPrior : undefined;

/** What is known about one K. `reasons` lists the failed diagnostics, apart from the precision. */
export interface Estimate extends Omit<
  EvidenceRow,
  "probability" | "probabilityError" | "converged"
> {
  curve: PowerCurve["points"] | null;
  /** The posterior of a free α. */
  alphas: WeightedValue[];
  /** States from the posterior, or near it, for the ancestry chains to start from. */
  draws: ChainState[];
  /** From a method that gives it without chains. */
  ancestry?: Memberships;
}

/** Works on the evidence for one K. */
export interface Estimator {
  /** Null until there is a first figure. */
  readonly estimate: Estimate | null;
  /** In sweeps, for the progress bar. */
  readonly work: { done: number; expected: number };
  /** Goes on until the standard error is at most `precision`, where the method can. */
  refine(precision: number): Promise<void>;
}

export const COARSE_PRECISION = 1;
const FINE_PRECISION = 0.1;
const SHARE_THAT_MATTERS = 0.001;

export function precisionFor(
  estimate: Estimate,
  all: readonly Estimate[],
  options: StructureOptions,
) {
  const matters = mayHold(SHARE_THAT_MATTERS, estimate, all);
  return options.precision ?? (matters ? FINE_PRECISION : COARSE_PRECISION);
}

/** The fields that only some methods fill. */
export const plainEstimate = {
  standardError: 0,
  reasons: [],
  sweeps: 0,
  riemannBounds: null,
  lowerBound: null,
  curve: null,
  alphas: [],
  draws: [],
} satisfies Partial<Estimate>;

/** About the time of one sweep, in nanoseconds on a current core. It sizes tasks and budgets. */
export const sweepCost = (sample: Sample, k: number, admixed: boolean): number =>
  k *
    (admixed
      ? 1.5 * sample.alleleOf.length
      : 0.2 * sample.alleleOf.length + 5 * sample.individuals) +
  1000;

/** `sweepCost`, and with correlated frequencies the moves that go with a sweep. */
export function stepCost(
  { sample, options }: Pick<Study, "sample" | "options">,
  k: number,
  admixed: boolean,
): number {
  const drifting = driftPriorOf(options) ? (k + 2) * (100 * sample.locusOf.length + 2000) : 0;
  return sweepCost(sample, k, admixed) + drifting / (admixed ? 3 : 1);
}

/** The cost of one task: about half a second, so that progress shows and little is ever lost. */
export const TASK_COST = 5e8;
