import { tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { logAddExp } from "../../numerics/special";
import { logMass, quantileBetween, type GammaFactor } from "./gamma-factor";

/**
 * Exact draws from factors cut to increasing order, however much they overlap. The axis is cut into
 * bins, and the order is relaxed to one of bins, from which a recursion draws directly. A proposal
 * fails only when values that share a bin are out of order.
 */
export class OrderedRejection {
  private readonly edges: number[];
  /** By factor and bin: the log mass of this factor and those before it, in order up to that bin. */
  private readonly cumulative: Float64Array[] = [];

  constructor(private readonly factors: readonly GammaFactor[]) {
    // M values in M²/2 equally likely bins give about one shared bin per proposal.
    const each = Math.ceil(factors.length / 2) + 8;
    const quantiles = factors.flatMap((factor) =>
      tabulate(each, (at) => quantileBetween(factor, 0, Infinity, (at + 0.5) / each)),
    );
    const edges = (this.edges = [0, ...new Set(quantiles.sort((a, b) => a - b)), Infinity]);
    let before = new Float64Array(edges.length - 1);
    for (const factor of factors) {
      let total = -Infinity;
      before = before.map(
        (earlier, bin) =>
          (total = logAddExp(total, earlier + logMass(factor, edges[bin], edges[bin + 1]))),
      );
      this.cumulative.push(before);
    }
  }

  /** One proposal: an exact draw, or null. */
  propose(rng: Rng): number[] | null {
    const { factors, edges, cumulative } = this;
    const x = factors.map(() => 0);
    for (let i = factors.length - 1, bin = edges.length - 2; i >= 0; i--) {
      const target = cumulative[i][bin] + Math.log(rng.uniform());
      for (let low = 0; low < bin;) {
        const middle = (low + bin) >> 1;
        if (cumulative[i][middle] >= target) bin = middle;
        else low = middle + 1;
      }
      x[i] = quantileBetween(factors[i], edges[bin], edges[bin + 1], rng.uniform());
      if (x[i] > (x[i + 1] ?? Infinity)) return null;
    }
    return x;
  }
}
