import type { ParameterSummary } from "../../inference/chain-summary";
import type { Exactness } from "../report";
import type { LatticeOptions } from "./options";

export interface SimulatedMap {
  beta: number;
  likePairs: number;
  counts: number[];
  /** The labels of the cells inside the map. */
  state: number[];
}

export interface LatticeResult {
  cells: number;
  labels: string[];
  counts: number[];
  pairs: number;
  likePairs: number;
  /** Their mean number when the labels are shuffled over the cells. */
  shuffledLikePairs: number;
  beta: ParameterSummary;
  /** Of each label but the first, whose field is 0. Empty with `--no-field`. */
  fields: (ParameterSummary & { label: string })[];
  /** Against β = 0. These three are null with fields, or without exact maps. */
  logBayesFactor: number | null;
  logEvidence: number | null;
  standardError: number | null;
  /** What drew the auxiliary maps. `auto` stands for the two exact samplers. */
  sampler: LatticeOptions["sampler"];
  exactness: Exactness;
  converged: boolean;
  iterations: number;
  acceptance: number;
  /** Thinned draws of β from each chain. */
  chains: number[][];
  simulated: SimulatedMap[];
  warnings: string[];
}
