import type { Rng } from "../../numerics/random";
import { PanelChains } from "../panel/chains";
import { fitsPanelPools } from "../panel/pools";
import type { Sample } from "../sample";
import type { UnmixedChains } from "./chains";
import { SimdUnmixedChains } from "./unmixed";

/** From about this many loci chains seldom move, so remembering beats computing in lanes. */
const PANEL_LOCI = 1000;

export const isPanel = (sample: Sample): boolean =>
  sample.allelesAt.length >= PANEL_LOCI && fitsPanelPools(sample);

/** The quickest sampler without admixture for this sample. */
export function unmixedChains(sample: Sample, k: number, count: number, rng: Rng): UnmixedChains {
  return new (isPanel(sample) ? PanelChains : SimdUnmixedChains)(sample, k, count, rng);
}
