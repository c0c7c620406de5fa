import { tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import type { UnmixedChains } from "../chains/chains";
import type { Sample } from "../sample";
import { Population } from "./population";

/** A weight this many nats below the largest is lost in their sum. */
const NEGLIGIBLE_NATS = 40;

interface Chain {
  labels: Uint8Array;
  populations: Population[];
  power: number;
  reference: Float64Array;
  ancestry: Float64Array;
}

/** The sampler without admixture for thousands of loci. */
export class PanelChains implements UnmixedChains {
  private readonly chains: Chain[];

  constructor(
    sample: Sample,
    private readonly k: number,
    readonly count: number,
    private readonly rng: Rng,
  ) {
    const { individuals } = sample;
    this.chains = tabulate(count, () => {
      const populations = tabulate(k, (label) => new Population(sample, label));
      for (let i = 0; i < individuals; i++) populations[0].toggle(i);
      return {
        labels: new Uint8Array(individuals),
        populations,
        power: 1,
        reference: new Float64Array(individuals * k),
        ancestry: new Float64Array(individuals * k),
      };
    });
  }

  labels(chain: number): Uint8Array {
    return this.chains[chain].labels.slice();
  }

  setLabels(chain: number, labels: Uint8Array): void {
    for (let i = 0; i < labels.length; i++) this.move(this.chains[chain], i, labels[i]);
  }

  setPower(chain: number, power: number): void {
    this.chains[chain].power = power;
  }

  setReference(chain: number, logWeights: Float64Array): void {
    this.chains[chain].reference.set(logWeights);
  }

  ancestry(chain: number): Float64Array {
    return this.chains[chain].ancestry.slice();
  }

  logLikelihood(chain: number): number {
    return this.chains[chain].populations.reduce((total, one) => total + one.logLikelihood(), 0);
  }

  sweep(): void {
    for (const chain of this.chains) {
      for (let i = 0; i < chain.labels.length; i++) this.update(chain, i);
    }
  }

  sweepBack(): void {
    for (const chain of this.chains) {
      for (let i = chain.labels.length - 1; i >= 0; i--) this.update(chain, i);
    }
  }

  private move({ labels, populations }: Chain, i: number, to: number): void {
    if (labels[i] === to) return;
    populations[labels[i]].toggle(i);
    populations[(labels[i] = to)].toggle(i);
  }

  /** Draws one label from (A4). */
  private update(chain: Chain, i: number): void {
    const { k } = this;
    const { populations, power, reference, ancestry } = chain;
    const row = i * k;
    let best = row;
    for (let cell = row; cell < row + k; cell++) {
      const fit = power === 0 ? 0 : power * populations[cell - row].logPredictive(i);
      ancestry[cell] = fit + (1 - power) * reference[cell];
      if (ancestry[cell] > ancestry[best]) best = cell;
    }
    const top = ancestry[best];
    let total = 0;
    for (let cell = row; cell < row + k; cell++) {
      const below = top - ancestry[cell];
      total += ancestry[cell] = below > NEGLIGIBLE_NATS ? 0 : below === 0 ? 1 : Math.exp(-below);
    }
    let drawn = best;
    if (total > 1) {
      let left = this.rng.uniform();
      for (let cell = row; cell < row + k; cell++) {
        ancestry[cell] /= total;
        if (left >= 0 && (left -= ancestry[cell]) < 0) drawn = cell;
      }
    }
    this.move(chain, i, drawn - row);
  }
}
