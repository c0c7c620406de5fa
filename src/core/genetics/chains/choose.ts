import type { Rng } from "../../numerics/random";
import type { Sample } from "../sample";
import type { UnmixedChains } from "./chains";
import { SimdUnmixedChains } from "./unmixed";

/** The quickest sampler without admixture for this sample. */
export function unmixedChains(sample: Sample, k: number, count: number, rng: Rng): UnmixedChains {
  return new SimdUnmixedChains(sample, k, count, rng);
}
