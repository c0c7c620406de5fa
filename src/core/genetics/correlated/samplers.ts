import { shuffle } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { SimdAdmixedChains } from "../chains/admixed";
import type { AdmixedChains, Chains, UnmixedChains } from "../chains/chains";
import { unmixedChains } from "../chains/choose";
import { SimdUnmixedChains } from "../chains/unmixed";
import type { Sample } from "../sample";
import { DriftChains } from "./drift-chains";
import type { DriftPrior, DriftState } from "./prior";

/** A move of the F and ancestral frequencies costs several sweeps of the allocation. */
export const SWEEPS_PER_DRIFT_MOVE = 3;

/** Chains of allocations, with their F and ancestral frequencies where frequencies are correlated. */
export interface Sampler<Kind extends Chains = Chains> {
  chains: Kind;
  drifts: DriftChains | null;
}

export function unmixedSampler(
  sample: Sample,
  k: number,
  count: number,
  rng: Rng,
  prior?: DriftPrior,
): Sampler<UnmixedChains> {
  if (!prior) return { chains: unmixedChains(sample, k, count, rng), drifts: null };
  const chains = new SimdUnmixedChains(sample, k, count, rng, true);
  return { chains, drifts: new DriftChains(sample, k, prior, chains, rng) };
}

export function admixedSampler(
  sample: Sample,
  k: number,
  count: number,
  rng: Rng,
  prior?: DriftPrior,
): Sampler<AdmixedChains> {
  const chains = new SimdAdmixedChains(sample, k, count, rng, prior !== undefined);
  return { chains, drifts: prior ? new DriftChains(sample, k, prior, chains, rng) : null };
}

/** Renames the F as the labels were renamed. Empty populations take the free names at random. */
export function relabelDrifts(
  rng: Rng,
  state: DriftState,
  before: Uint8Array,
  after: Uint8Array,
): DriftState {
  const sources = new Map(Array.from(after, (label, site) => [label, before[site]]));
  const used = new Set(sources.values());
  const empty = shuffle(
    rng,
    [...state.logDrifts.keys()].filter((label) => !used.has(label)),
  );
  const logDrifts = state.logDrifts.map(
    (_, label) => state.logDrifts[sources.get(label) ?? empty.pop()!],
  );
  return { ...state, logDrifts };
}
