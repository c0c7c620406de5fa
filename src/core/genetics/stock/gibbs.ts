import { tabulate } from "../../numerics/arrays";
import { drawCategory, drawDirichlet } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { rowCount, rowOf, type Likelihoods } from "./likelihood";

/** The shares, given how many individuals come from each baseline. */
export const drawShares = (rng: Rng, counts: ArrayLike<number>, alpha: number): number[] =>
  drawDirichlet(
    rng,
    Array.from(counts, (count) => alpha + count),
  );

/** Origins under very uneven random shares, so that chains start far apart. */
export function scatteredOrigins(rng: Rng, likelihoods: Likelihoods): Int32Array {
  const shares = drawDirichlet(rng, new Float64Array(likelihoods.baselines).fill(0.2));
  const originOf = (individual: number) =>
    drawCategory(
      rng,
      rowOf(likelihoods, individual).map((value, k) => value * shares[k]),
    );
  return Int32Array.from(tabulate(rowCount(likelihoods), originOf));
}

/** A Markov chain on the origins, with the shares integrated out. It changes `origins` in place. */
export class OriginChain {
  readonly counts: Int32Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly likelihoods: Likelihoods,
    private readonly alpha: number,
    readonly origins: Int32Array,
  ) {
    this.counts = new Int32Array(likelihoods.baselines);
    this.weights = new Float64Array(likelihoods.baselines);
    for (const origin of origins) this.counts[origin]++;
  }

  sweep(rng: Rng): void {
    const { origins, counts, weights, alpha } = this;
    const { baselines, values } = this.likelihoods;
    for (let individual = 0; individual < origins.length; individual++) {
      counts[origins[individual]]--;
      for (let k = 0; k < baselines; k++) {
        weights[k] = values[individual * baselines + k] * (alpha + counts[k]);
      }
      counts[(origins[individual] = drawCategory(rng, weights))]++;
    }
  }

  /**
   * Proposes that two baselines trade all their members. With a small α, one of two similar
   * baselines takes everyone, and single moves almost never reach the other. A trade changes neither
   * the prior nor the chance of picking that pair.
   */
  trade(rng: Rng): void {
    const { origins, counts } = this;
    const { baselines, values } = this.likelihoods;
    if (origins.length === 0) return;
    const one = origins[rng.below(origins.length)];
    const other = (one + 1 + rng.below(baselines - 1)) % baselines;
    const traded = (origin: number) => (origin === one ? other : origin === other ? one : origin);
    let logRatio = 0;
    for (let individual = 0; individual < origins.length; individual++) {
      const [row, from] = [individual * baselines, origins[individual]];
      const to = traded(from);
      if (to !== from) logRatio += Math.log(values[row + to] / values[row + from]);
    }
    if (!(Math.log(rng.uniform()) < logRatio)) return;
    origins.set(origins.map(traded));
    [counts[one], counts[other]] = [counts[other], counts[one]];
  }
}
