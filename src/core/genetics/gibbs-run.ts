import type { Rng } from "../numerics/random";
import { stepAlpha, type Alpha } from "./admixture-prior";
import { SimdAdmixedChains } from "./chains/admixed";
import type { AdmixedChains, Chains } from "./chains/chains";
import { unmixedChains } from "./chains/choose";
import type { Sample } from "./sample";

export interface ChainState {
  power: number;
  /** 0 without admixture. */
  alpha: number;
  labels: Uint8Array;
}

/** Independent chains at fixed powers, for either model: Algorithms 1 and 2. */
export class GibbsRun {
  readonly chains: Chains;
  readonly alphas: number[];
  private readonly admixed: AdmixedChains | null;

  /** @param alpha 0 for the model without admixture. */
  constructor(
    private readonly sample: Sample,
    private readonly k: number,
    private readonly alpha: Alpha,
    private readonly starts: readonly ChainState[],
    private readonly rng: Rng,
  ) {
    this.admixed = alpha === 0 ? null : new SimdAdmixedChains(sample, k, starts.length, rng);
    this.chains = this.admixed ?? unmixedChains(sample, k, starts.length, rng);
    this.alphas = starts.map((start) => start.alpha);
    starts.forEach((start, chain) => {
      this.chains.setLabels(chain, start.labels);
      this.chains.setPower(chain, start.power);
      this.admixed?.setAlpha(chain, start.alpha);
    });
  }

  /** The label exchange is not part of the published algorithm. */
  sweep({ exchangeLabels }: { exchangeLabels: boolean }): void {
    const { admixed, alphas } = this;
    this.chains.sweep();
    if (exchangeLabels) admixed?.exchangeLabels();
    if (admixed === null || this.alpha !== "free") return;
    alphas.forEach((alpha, chain) => {
      alphas[chain] = stepAlpha(this.rng, this.sample, this.k, admixed.tally(chain), alpha);
      admixed.setAlpha(chain, alphas[chain]);
    });
  }

  states(): ChainState[] {
    return this.starts.map(({ power }, chain) => {
      return { power, alpha: this.alphas[chain], labels: this.chains.labels(chain) };
    });
  }
}
