import type { Ensemble } from "../../inference/replica-exchange";
import { tabulate } from "../../numerics/arrays";
import type { Chains } from "../chains/chains";
import type { DriftChains } from "../correlated/drift-chains";
import type { DriftState } from "../correlated/prior";
import type { DriftReference } from "../correlated/reference";

export interface Replica {
  labels: Uint8Array;
  /** On a ladder from the modes: the mode that the labels refer to. */
  mode?: number;
  /** With correlated frequencies. A leg draws it for a replica that has none. */
  drift?: DriftState;
}

/** Consecutive rungs that share a kernel. Chains stay in place, and a swap moves the rungs. */
export abstract class Leg<Kind extends Chains = Chains> implements Ensemble {
  readonly rungs: number;
  protected readonly chainOn: number[];

  protected constructor(
    protected readonly chains: Kind,
    protected readonly drifts: DriftChains | null = null,
  ) {
    this.rungs = chains.count;
    this.chainOn = tabulate(chains.count, (rung) => rung);
  }

  abstract explore(): void;
  abstract logRatio(pair: number, rung: number): number;
  /** A state from the distribution that the ladder starts at. */
  abstract drawFresh(): Replica;
  /** Makes a chain sample a rung's distribution. */
  protected abstract tune(chain: number, rung: number): void;

  swap(pair: number): void {
    const { chainOn } = this;
    [chainOn[pair], chainOn[pair + 1]] = [chainOn[pair + 1], chainOn[pair]];
    this.tune(chainOn[pair], pair);
    this.tune(chainOn[pair + 1], pair + 1);
  }

  protected setPower(chain: number, power: number): void {
    this.chains.setPower(chain, power);
    this.drifts?.setPower(chain, power);
  }

  protected referAll(reference: DriftReference): void {
    for (const chain of this.chainOn) this.drifts?.setReference(chain, reference);
  }

  /** What the power raises: with correlated frequencies, `DriftChains.logWeight`. */
  logLikelihood(rung: number): number {
    const chain = this.chainOn[rung];
    return this.drifts ? this.drifts.logWeight(chain) : this.chains.logLikelihood(chain);
  }

  replica(rung: number): Replica {
    const chain = this.chainOn[rung];
    const labels = this.chains.labels(chain);
    return this.drifts ? { labels, drift: this.drifts.state(chain) } : { labels };
  }

  place(rung: number, replica: Replica): void {
    this.chains.setLabels(this.chainOn[rung], replica.labels);
    this.tune(this.chainOn[rung], rung);
    this.drifts?.setState(this.chainOn[rung], replica.drift);
  }

  /** Leads each replica from the first rung to its own, in `steps` sweeps. */
  climb(steps: number): void {
    for (let step = 1; step <= steps; step++) {
      this.chainOn.forEach((chain, rung) => this.tune(chain, Math.round((rung * step) / steps)));
      this.explore();
    }
  }
}
