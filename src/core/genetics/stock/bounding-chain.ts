import type { Coupling } from "../../inference/coupling";
import type { Rng } from "../../numerics/random";
import { rowCount, type Likelihoods } from "./likelihood";

/**
 * Bounds on the Gibbs sampler of origins, with the shares integrated out. Each individual holds the
 * set of origins that it may have (Huber 2004). An update is a race between exponential times, in
 * which an origin stays possible if it wins when it is as full, and its rivals as empty, as can be.
 * A step is one sweep, and the state is the number of individuals from each baseline.
 */
export class OriginBounds implements Coupling<Int32Array> {
  private readonly isPossible: Uint8Array;
  /** By individual, its only possible origin, or −1. */
  private readonly settled: Int32Array;
  private readonly fewest: Int32Array;
  private readonly most: Int32Array;
  private readonly times: Float64Array;

  constructor(
    private readonly likelihoods: Likelihoods,
    private readonly alpha: number,
  ) {
    const { baselines, values } = likelihoods;
    this.isPossible = new Uint8Array(values.length);
    this.settled = new Int32Array(rowCount(likelihoods));
    this.fewest = new Int32Array(baselines);
    this.most = new Int32Array(baselines);
    this.times = new Float64Array(baselines);
  }

  reset(): void {
    this.isPossible.fill(1);
    this.settled.fill(-1);
    this.fewest.fill(0);
    this.most.fill(this.settled.length);
  }

  step(rng: Rng): number {
    const { isPossible, settled, fewest, most, times, alpha } = this;
    const { baselines, values } = this.likelihoods;
    for (let individual = 0; individual < settled.length; individual++) {
      const row = individual * baselines;
      if (settled[individual] >= 0) fewest[settled[individual]]--;
      let toBeat = Infinity;
      for (let k = 0; k < baselines; k++) {
        most[k] -= isPossible[row + k];
        times[k] = values[row + k] > 0 ? -Math.log(rng.uniform()) / values[row + k] : Infinity;
        const slowest = times[k] / (alpha + fewest[k]);
        if (slowest < toBeat) toBeat = slowest;
      }
      let possible = 0;
      for (let k = 0; k < baselines; k++) {
        isPossible[row + k] = times[k] / (alpha + most[k]) <= toBeat ? 1 : 0;
        if (isPossible[row + k] === 0) continue;
        most[k]++;
        settled[individual] = possible++ === 0 ? k : -1;
      }
      if (possible === 1) fewest[settled[individual]]++;
    }
    return 1;
  }

  coalesced(): Int32Array | null {
    return this.settled.includes(-1) ? null : this.fewest.slice();
  }
}
