import type { Summaries } from "../../genetics/summaries/diversity";
import type { Exactness } from "../report";
import type { Comparison } from "./checks/comparison";
import type { Sandwich } from "./checks/sandwich";

export interface EvidenceRow {
  k: number;
  logEvidence: number;
  /** NaN for a bound, which JSON writes as null. So is every `probabilityError` beside one. */
  standardError: number;
  /** Posterior of K under a uniform prior on the values asked for. */
  probability: number;
  /** Its Monte Carlo standard error. */
  probabilityError: number;
  exactness: Exactness;
  converged: boolean;
  /** Why `converged` is false, and what to do about it. */
  reasons: string[];
  estimator:
    | "closed-form"
    | "enumeration"
    | "thermodynamic-integration"
    | "replica-exchange"
    | "variational-bound";
  /** Sweeps over all the data that this K took. */
  sweeps: number;
  /** For `ti`: the lower and upper Riemann sums, which bracket the integral. */
  riemannBounds: [number, number] | null;
  /** A value that the log evidence certainly exceeds: the sum over the partitions found. */
  lowerBound: number | null;
}

export interface Ancestry {
  k: number;
  /** In the file's order. Column j of `q` keeps its meaning from one K to the next. */
  individuals: { label: string; population: string | null; q: number[] }[];
  /** The chains or runs that were grouped into modes. Older results lack this and the next two. */
  replicates?: number;
  /** The share of them in the main mode, of which `individuals` is the mean. */
  share?: number;
  /** The largest of the other modes. */
  minorModes?: MinorMode[];
}

export interface MinorMode {
  share: number;
  /** G′ between it and the main mode. */
  similarity: number;
  /** A row per individual, with the columns aligned to the main mode's. */
  q: number[][];
}

/** The mean log likelihood along the powers of the likelihood, where a ladder of powers was run. */
export interface PowerCurve {
  k: number;
  points: { power: number; meanLogLikelihood: number; standardError: number }[];
}

export interface AlphaSummary {
  mean: number;
  sd: number;
  lower: number;
  upper: number;
}

/** In a partial result, each list holds only the values of K that have an estimate so far. */
export interface StructureResult {
  evidence: EvidenceRow[];
  ancestry: Ancestry[];
  curves: PowerCurve[];
  /** The posterior of a free α, averaged over the values of K above 1. */
  alpha: AlphaSummary | null;
  /** Of the genotypes, by sampling site. Partial and older results lack it. */
  summaries?: Summaries;
  /** With `--compare`. */
  comparison?: Comparison;
  /** With `--sandwich`. */
  sandwich?: Sandwich;
  warnings: string[];
}
