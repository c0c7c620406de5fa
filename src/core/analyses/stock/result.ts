import type { ParameterSummary } from "../../inference/chain-summary";
import type { Exactness } from "../report";

export type ExactMethod = "rejection" | "bounding-chain";
export type StockMethod = ExactMethod | "mcmc";

export interface Share extends ParameterSummary {
  population: string;
  baselineSize: number;
}

/** An allele of the mixed sample that no baseline has. */
export interface NewAlleles {
  locus: string;
  alleles: string[];
  copies: number;
  /** Of the sample's typed copies at the locus. */
  share: number;
}

export interface Matching {
  sharedLoci: number;
  onlyInSample: string[];
  onlyInBaseline: string[];
  repeated: string[];
  withoutCommonAllele: string[];
  newAlleles: NewAlleles[];
}

export interface StockResult {
  exactness: Exactness;
  method: StockMethod;
  /** False when MCMC did not reach the effective draws asked for. */
  converged: boolean;
  draws: number;
  /** In the order of the baseline file. */
  shares: Share[];
  /** In the order of the sample's file. `probabilities` follow `shares`. */
  individuals: { label: string; origin: string; probabilities: number[] }[];
  matching: Matching;
  warnings: string[];
}
