import type { Rng } from "../numerics/random";
import { stepAlpha, type Alpha } from "./admixture-prior";
import type { AdmixedChains, Chains } from "./chains/chains";
import type { DriftChains } from "./correlated/drift-chains";
import type { DriftPrior, DriftState } from "./correlated/prior";
import { admixedSampler, unmixedSampler } from "./correlated/samplers";
import type { Sample } from "./sample";

export interface ChainState {
  power: number;
  /** 0 without admixture. */
  alpha: number;
  labels: Uint8Array;
  /** With correlated frequencies. A run draws whatever is not given beside the prior. */
  drift?: Partial<DriftState> & { prior: DriftPrior };
}

/** Independent chains at fixed powers, for either model: Algorithms 1 and 2. */
export class GibbsRun {
  readonly chains: Chains;
  readonly alphas: number[];
  private readonly admixed: AdmixedChains | null;
  private readonly drifts: DriftChains | null;

  /** @param alpha 0 for the model without admixture. */
  constructor(
    private readonly sample: Sample,
    private readonly k: number,
    private readonly alpha: Alpha,
    private readonly starts: readonly ChainState[],
    private readonly rng: Rng,
  ) {
    const prior = starts[0]?.drift?.prior;
    const admixed = alpha === 0 ? null : admixedSampler(sample, k, starts.length, rng, prior);
    const { chains, drifts } = admixed ?? unmixedSampler(sample, k, starts.length, rng, prior);
    [this.chains, this.drifts, this.admixed] = [chains, drifts, admixed?.chains ?? null];
    this.alphas = starts.map((start) => start.alpha);
    starts.forEach((start, chain) => {
      this.chains.setLabels(chain, start.labels);
      this.chains.setPower(chain, start.power);
      this.admixed?.setAlpha(chain, start.alpha);
      drifts?.setPower(chain, start.power);
      drifts?.setState(chain, start.drift);
    });
  }

  /** The label exchange is not part of the published algorithm. */
  sweep({ exchangeLabels }: { exchangeLabels: boolean }): void {
    const { admixed, alphas } = this;
    this.chains.sweep();
    if (exchangeLabels) admixed?.exchangeLabels();
    this.drifts?.move();
    if (admixed === null || this.alpha !== "free") return;
    alphas.forEach((alpha, chain) => {
      alphas[chain] = stepAlpha(this.rng, this.sample, this.k, admixed.tally(chain), alpha);
      admixed.setAlpha(chain, alphas[chain]);
    });
  }

  /** For annealing. `states` goes on giving the powers of the starts. */
  setPower(chain: number, power: number): void {
    this.chains.setPower(chain, power);
    this.drifts?.setPower(chain, power);
  }

  logLikelihood(chain: number): number {
    return this.drifts ? this.drifts.logWeight(chain) : this.chains.logLikelihood(chain);
  }

  states(): ChainState[] {
    return this.starts.map(({ power }, chain) => {
      const state = { power, alpha: this.alphas[chain], labels: this.chains.labels(chain) };
      return this.drifts ? { ...state, drift: this.drifts.state(chain) } : state;
    });
  }
}
