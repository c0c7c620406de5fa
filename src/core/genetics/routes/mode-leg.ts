import type { Rng } from "../../numerics/random";
import type { UnmixedChains } from "../chains/chains";
import type { DriftPrior } from "../correlated/prior";
import { relabelDrifts, unmixedSampler } from "../correlated/samplers";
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
    driftPrior?: DriftPrior,
  ) {
    const { chains, drifts } = unmixedSampler(sample, k, powers.length, rng, driftPrior);
    super(chains, drifts);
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
      if (this.powerOf[chain] === 1) return this.lift(chain, labels);
      if (chain !== fresh && sameLabels(labels, state.labels)) return;
      const proposed = mixture.evaluate(state.mode, labels);
      const logRatio = this.powerOf[chain] * (proposed.logShare - state.logShare);
      if (Math.log(rng.uniform()) < logRatio) Object.assign(state, proposed, { labels });
      else chains.setLabels(chain, state.labels);
    });
    this.drifts?.move();
  }

  private refer(chain: number, mode: number): void {
    if (this.states[chain]?.mode === mode) return;
    this.states[chain] = { ...this.states[chain], mode };
    const { logMembership, drift } = this.mixture.modes[mode];
    this.chains.setReference(chain, logMembership);
    if (drift) this.drifts?.setReference(chain, drift);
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
    return { mode: this.states[this.chainOn[rung]].mode, ...super.replica(rung) };
  }

  override place(rung: number, { mode, labels, drift }: Replica): void {
    const chain = this.chainOn[rung];
    this.tune(chain, rung);
    if (mode !== undefined) this.load(chain, { mode, labels });
    this.drifts?.setState(chain, drift);
    if (mode === undefined) this.lift(chain, labels);
  }

  private lift(chain: number, labels: Uint8Array): void {
    const { drifts, rng } = this;
    const lifted = this.mixture.lift(rng, labels);
    this.load(chain, lifted);
    drifts?.setState(chain, relabelDrifts(rng, drifts.state(chain), labels, lifted.labels));
  }

  private load(chain: number, { mode, labels }: Pick<Lifted, "mode" | "labels">): void {
    this.refer(chain, mode);
    this.states[chain] = { mode, labels, ...this.mixture.evaluate(mode, labels) };
    this.chains.setLabels(chain, labels);
  }

  protected tune(chain: number, rung: number): void {
    this.setPower(chain, (this.powerOf[chain] = this.powers[rung]));
  }
}
