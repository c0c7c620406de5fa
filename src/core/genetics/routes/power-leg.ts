import type { Rng } from "../../numerics/random";
import type { DriftPrior } from "../correlated/prior";
import { unstructuredReference } from "../correlated/reference";
import { SWEEPS_PER_DRIFT_MOVE, unmixedSampler } from "../correlated/samplers";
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
    driftPrior?: DriftPrior,
  ) {
    const { chains, drifts } = unmixedSampler(sample, k, powers.length, rng, driftPrior);
    super(chains, drifts);
    if (driftPrior) this.referAll(unstructuredReference(sample, k));
  }

  explore(): void {
    for (let left = this.drifts ? SWEEPS_PER_DRIFT_MOVE : 1; left > 0; left--) this.chains.sweep();
    this.drifts?.move();
  }

  logRatio(pair: number, rung: number): number {
    return (this.powers[pair + 1] - this.powers[pair]) * this.logLikelihood(rung);
  }

  drawFresh(): Replica {
    return { labels: drawUnmixedLabels(this.rng, this.sample, this.k) };
  }

  protected tune(chain: number, rung: number): void {
    this.setPower(chain, this.powers[rung]);
  }
}
