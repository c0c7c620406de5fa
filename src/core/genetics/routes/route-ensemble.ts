import type { Ensemble } from "../../inference/replica-exchange";
import { tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { admixturePrior, unmixedTally, type Tally } from "../admixture-prior";
import type { DriftState } from "../correlated/prior";
import { spreadOverCopies, type Sample } from "../sample";
import { AdmixedLeg } from "./admixed-leg";
import type { Leg, Replica } from "./leg";
import { ModeLeg } from "./mode-leg";
import { PowerLeg } from "./power-leg";
import { alphaNodes, rungsOf, type Route } from "./route";

/** Where the replicas of a ladder begin. */
export type Start =
  /** From the route's first distribution, climbing for that many sweeps. */
  | { from: "bottom"; sweeps: number }
  /** All in the best mode known, which is given for each model that the route passes through. */
  | { from: "top"; unmixed: Uint8Array; admixed: Uint8Array | null; drift?: DriftState }
  | { from: "saved"; replicas: readonly Replica[] };

/** The sweeps that one scan of a route takes. */
export const sweepsPerScan = (route: Route): number =>
  (route.modes ? 2 : 1) * route.powers.length + route.alphas.length;

/** The replicas of a route: rungs without admixture, then rungs with it. Either may be absent. */
export class RouteEnsemble implements Ensemble {
  readonly rungs: number;
  private readonly unmixed: Leg | null = null;
  private readonly admixed: AdmixedLeg | null = null;
  /** The first rung with admixture. */
  private readonly junction: number;
  private readonly unmixedPrior: (tally: Tally) => number;
  /** The log ratio across the junction, at any allocation without mixed individuals. */
  private readonly junctionLogRatio: number = NaN;
  private readonly nodes: { rung: number; prior: (tally: Tally) => number }[];

  constructor(
    private readonly sample: Sample,
    route: Route,
    start: Start,
    rng: Rng,
  ) {
    const { k, powers, modes, driftPrior } = route;
    const ladder = rungsOf(route);
    this.rungs = ladder.length;
    this.junction = route.baseAlpha === 0 ? powers.length : 0;
    this.unmixedPrior = admixturePrior(sample, k, 0);
    if (this.junction > 0) {
      this.unmixed = modes
        ? new ModeLeg(sample, k, powers, modes, rng, driftPrior)
        : new PowerLeg(sample, k, powers, rng, driftPrior);
    }
    if (this.junction < this.rungs) {
      this.admixed = new AdmixedLeg(sample, k, ladder.slice(this.junction), rng, driftPrior);
      const tally = unmixedTally(sample);
      const firstPrior = admixturePrior(sample, k, ladder[this.junction].alpha);
      this.junctionLogRatio = firstPrior(tally) - this.unmixedPrior(tally);
    }
    this.nodes = alphaNodes(route).map(({ rung, value }) => {
      return { rung: rung - this.junction, prior: admixturePrior(sample, k, value) };
    });
    this.begin(start);
  }

  private begin(start: Start): void {
    for (const leg of [this.unmixed, this.admixed]) {
      if (leg === null) continue;
      const isAdmixed = leg === this.admixed;
      for (let rung = 0; rung < leg.rungs; rung++) {
        if (start.from === "saved") {
          leg.place(rung, start.replicas[rung + (isAdmixed ? this.junction : 0)]);
        } else if (start.from === "top") {
          leg.place(rung, {
            labels: isAdmixed ? start.admixed! : start.unmixed,
            drift: start.drift,
          });
        } else {
          leg.place(rung, isAdmixed && this.unmixed ? this.topUnmixedAsCopies() : leg.drawFresh());
        }
      }
      if (start.from === "bottom") leg.climb(start.sweeps);
    }
  }

  private topUnmixedAsCopies(): Replica {
    const { labels, drift } = this.replica(this.junction - 1);
    return { labels: spreadOverCopies(this.sample, labels), drift };
  }

  /** A rung's leg, and its position there. */
  private locate(rung: number): [Leg, number] {
    return rung < this.junction ? [this.unmixed!, rung] : [this.admixed!, rung - this.junction];
  }

  explore(): void {
    this.unmixed?.explore();
    this.admixed?.explore();
  }

  logRatio(pair: number, rung: number): number {
    if (pair === this.junction - 1) {
      return rung === pair ? this.junctionLogRatio : -this.admixed!.reweigh(0, this.unmixedPrior);
    }
    const [leg, at] = this.locate(pair);
    return leg.logRatio(at, at + rung - pair);
  }

  swap(pair: number): void {
    const [leg, at] = this.locate(pair);
    if (pair !== this.junction - 1) return leg.swap(at);
    // This swap is accepted only when no individual of the upper replica is mixed.
    const { labels: copyLabels, drift } = this.replica(pair + 1);
    const labels = Uint8Array.from(this.sample.positions, (_, i) => {
      return copyLabels[this.sample.firstCopy[i]];
    });
    this.admixed!.place(0, this.topUnmixedAsCopies());
    leg.place(at, { labels, drift });
  }

  logLikelihood(rung: number): number {
    const [leg, at] = this.locate(rung);
    return leg.logLikelihood(at);
  }

  replica(rung: number): Replica {
    const [leg, at] = this.locate(rung);
    return leg.replica(at);
  }

  replicas(): Replica[] {
    return tabulate(this.rungs, (rung) => this.replica(rung));
  }

  /** For each α node, the log of its prior over that of its rung, at that rung's replica. */
  nodeLogRatios(): number[] {
    return this.nodes.map(({ rung, prior }) => this.admixed!.reweigh(rung, prior));
  }
}
