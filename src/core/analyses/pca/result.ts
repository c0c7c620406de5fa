import type { ParameterSummary } from "../../inference/chain-summary";

export interface PcaResult {
  /** That of the weakest part, the number of components. */
  exactness: "approximate";
  /** Under a uniform prior, from 0 up. */
  componentCount: { components: number; probability: number; logEvidence: number }[];
  /** False where the model of even noise fails, so that these probabilities mean little. */
  countIsReliable: boolean;
  /** The count at which the variances were drawn. */
  components: number;
  /** λ₁ > … > λ_q. */
  eigenvalues: ParameterSummary[];
  /** σ², the variance along every other axis. */
  noise: ParameterSummary;
  eigenvalueExactness: "exact";
  prior: { shape: number; scale: number };
  /** N. */
  observations: number;
  /** g₁ ≥ … ≥ g_d. */
  sampleEigenvalues: number[];
  /** In the file's order. */
  individuals: { label: string; population: string | null; scores: number[] }[];
  warnings: string[];
}
