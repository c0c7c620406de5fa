import type { Rng } from "../../numerics/random";
import { admixturePrior, type Tally } from "../admixture-prior";
import type { AdmixedChains } from "../chains/chains";
import type { DriftPrior } from "../correlated/prior";
import { unstructuredReference } from "../correlated/reference";
import { admixedSampler, SWEEPS_PER_DRIFT_MOVE } from "../correlated/samplers";
import { drawAdmixedLabels } from "../prior-draws";
import type { Sample } from "../sample";
import { Leg, type Replica } from "./leg";
import type { Rung } from "./route";

/** Above this α, single copies move freely and exchanging labels adds only cost. */
const EXCHANGE_BELOW_ALPHA = 0.5;
const SWEEPS_PER_EXCHANGE = 4;

/** With admixture, along the power, along α, or along one and then the other. */
export class AdmixedLeg extends Leg<AdmixedChains> {
  private readonly priors: ((tally: Tally) => number)[];
  private readonly exchanges: boolean;
  /** By chain, until it moves. */
  private tallies: (Tally | undefined)[] = [];
  private scans = 0;

  constructor(
    private readonly sample: Sample,
    private readonly k: number,
    private readonly ladder: readonly Rung[],
    private readonly rng: Rng,
    driftPrior?: DriftPrior,
  ) {
    const { chains, drifts } = admixedSampler(sample, k, ladder.length, rng, driftPrior);
    super(chains, drifts);
    if (driftPrior) this.referAll(unstructuredReference(sample, k));
    this.priors = ladder.map(({ alpha }) => admixturePrior(sample, k, alpha));
    this.exchanges = ladder.some(({ alpha }) => alpha < EXCHANGE_BELOW_ALPHA);
  }

  explore(): void {
    this.chains.sweep();
    if (this.exchanges && this.scans % SWEEPS_PER_EXCHANGE === 0) this.chains.exchangeLabels();
    if (this.scans++ % SWEEPS_PER_DRIFT_MOVE === 0) this.drifts?.move();
    this.tallies = [];
  }

  tally(rung: number): Tally {
    const chain = this.chainOn[rung];
    return (this.tallies[chain] ??= this.chains.tally(chain).slice());
  }

  /** The log of the given prior over that of a rung, at the rung's replica. */
  reweigh(rung: number, prior: (tally: Tally) => number): number {
    return prior(this.tally(rung)) - this.priors[rung](this.tally(rung));
  }

  logRatio(pair: number, rung: number): number {
    const [from, to] = [this.ladder[pair], this.ladder[pair + 1]];
    if (from.alpha === to.alpha) return (to.power - from.power) * this.logLikelihood(rung);
    return this.priors[pair + 1](this.tally(rung)) - this.priors[pair](this.tally(rung));
  }

  drawFresh(): Replica {
    return { labels: drawAdmixedLabels(this.rng, this.sample, this.k, this.ladder[0].alpha) };
  }

  override place(rung: number, replica: Replica): void {
    super.place(rung, replica);
    this.tallies[this.chainOn[rung]] = undefined;
  }

  protected tune(chain: number, rung: number): void {
    this.setPower(chain, this.ladder[rung].power);
    this.chains.setAlpha(chain, this.ladder[rung].alpha);
  }
}
