import type { Rng } from "../../numerics/random";
import type { UnmixedChains } from "../chains/chains";
import { unmixedChains } from "../chains/choose";
import { drawFromMembership, ModeMixture, type Mode } from "../modes/mixture";
import type { Sample } from "../sample";
import { Leg, type Replica } from "./leg";

interface Lifted {
  mode: number;
  labels: Uint8Array;
  logReference: number;
  logShare: number;
}

const sameLabels = (a: Uint8Array, b: Uint8Array) => a.every((label, i) => label === b[i]);

/**
 * Without admixture, from a mixture of modes to the lifted posterior, through their geometric
 * means. It avoids the sharp transition that strong structure puts between prior and posterior.
 */
export class ModeLeg extends Leg<UnmixedChains> {
  private readonly mixture: ModeMixture;
  /** By chain. */
  private readonly states: Lifted[] = [];
  private readonly powerOf: number[] = [];

  constructor(
    private readonly sample: Sample,
    private readonly k: number,
    private readonly powers: readonly number[],
    modes: readonly Mode[],
    private readonly rng: Rng,
  ) {
    super(unmixedChains(sample, k, powers.length, rng));
    this.mixture = new ModeMixture(modes, k);
  }

  /** The kernel ignores the shares, so a reversible pair of sweeps is a proposal to correct. */
  explore(): void {
    const { chains, states, mixture, rng } = this;
    // At power 0 a sweep is an independent draw given the mode.
    const fresh = this.chainOn[0];
    this.refer(fresh, mixture.drawMode(rng));
    chains.sweep();
    chains.sweepBack();
    states.forEach((state, chain) => {
      const labels = chains.labels(chain);
      // At power 1 the sweeps keep the posterior of partitions, so they may cross into another mode.
      if (this.powerOf[chain] === 1) return this.load(chain, mixture.lift(rng, labels));
      if (chain !== fresh && sameLabels(labels, state.labels)) return;
      const proposed = mixture.evaluate(state.mode, labels);
      const logRatio = this.powerOf[chain] * (proposed.logShare - state.logShare);
      if (Math.log(rng.uniform()) < logRatio) Object.assign(state, proposed, { labels });
      else chains.setLabels(chain, state.labels);
    });
  }

  private refer(chain: number, mode: number): void {
    if (this.states[chain]?.mode === mode) return;
    this.states[chain] = { ...this.states[chain], mode };
    this.chains.setReference(chain, this.mixture.modes[mode].logMembership);
  }

  logRatio(pair: number, rung: number): number {
    const { logReference, logShare } = this.states[this.chainOn[rung]];
    const logJoint = this.logLikelihood(rung) - this.sample.individuals * Math.log(this.k);
    return (this.powers[pair + 1] - this.powers[pair]) * (logJoint + logShare - logReference);
  }

  drawFresh(): Replica {
    const { k, rng } = this;
    const mode = this.mixture.drawMode(rng);
    const shares = this.mixture.modes[mode].logMembership.map(Math.exp);
    return { mode, labels: drawFromMembership(rng, shares, k) };
  }

  override replica(rung: number): Replica {
    const { mode, labels } = this.states[this.chainOn[rung]];
    return { mode, labels };
  }

  override place(rung: number, { mode, labels }: Replica): void {
    const chain = this.chainOn[rung];
    this.load(chain, mode === undefined ? this.mixture.lift(this.rng, labels) : { mode, labels });
    this.tune(chain, rung);
  }

  private load(chain: number, { mode, labels }: Required<Replica>): void {
    this.refer(chain, mode);
    this.states[chain] = { mode, labels, ...this.mixture.evaluate(mode, labels) };
    this.chains.setLabels(chain, labels);
  }

  protected tune(chain: number, rung: number): void {
    this.chains.setPower(chain, (this.powerOf[chain] = this.powers[rung]));
  }
}
