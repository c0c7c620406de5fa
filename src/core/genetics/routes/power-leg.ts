import type { Rng } from "../../numerics/random";
import { unmixedChains } from "../chains/choose";
import { drawUnmixedLabels } from "../prior-draws";
import type { Sample } from "../sample";
import { Leg, type Replica } from "./leg";

/** Without admixture, from the prior to the posterior. */
export class PowerLeg extends Leg {
  constructor(
    private readonly sample: Sample,
    private readonly k: number,
    private readonly powers: readonly number[],
    private readonly rng: Rng,
  ) {
    super(unmixedChains(sample, k, powers.length, rng));
  }

  explore(): void {
    this.chains.sweep();
  }

  logRatio(pair: number, rung: number): number {
    return (this.powers[pair + 1] - this.powers[pair]) * this.logLikelihood(rung);
  }

  drawFresh(): Replica {
    return { labels: drawUnmixedLabels(this.rng, this.sample, this.k) };
  }

  protected tune(chain: number, rung: number): void {
    this.chains.setPower(chain, this.powers[rung]);
  }
}
