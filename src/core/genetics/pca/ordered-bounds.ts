import type { Coupling } from "../../inference/coupling";
import { last } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { quantileBetween, type GammaFactor } from "./gamma-factor";

/** The paths need never meet, so a draw is exact to this relative error. */
export const TOLERANCE = 1e-10;

/**
 * The monotone Gibbs sampler of Corcoran and Miller (2022) for factors cut to increasing order.
 * There is no least state to start from, since a path at 0 stays there. But the uniforms of as many
 * sweeps as there are factors bound every path, so the first steps only collect those.
 */
export class OrderedBounds implements Coupling<number[]> {
  lower: number[] = [];
  upper: number[] = [];
  private collected: number[][] = [];

  constructor(private readonly factors: readonly GammaFactor[]) {}

  reset(): void {
    [this.lower, this.upper, this.collected] = [[], [], []];
  }

  step(rng: Rng): number {
    const uniforms = this.factors.map(() => rng.uniform());
    if (this.lower.length > 0) {
      this.sweep(this.lower, uniforms);
      this.sweep(this.upper, uniforms);
    } else if (this.collected.push(uniforms) === this.factors.length) this.start();
    return 1;
  }

  coalesced(): number[] | null {
    const { lower, upper } = this;
    const haveMet = lower.length > 0 && lower.every((x, i) => upper[i] - x < TOLERANCE * x);
    return haveMet ? lower.map((x, i) => (x + upper[i]) / 2) : null;
  }

  private start(): void {
    const { factors, collected } = this;
    // Each sweep passes a lower bound down by one coordinate, from the last to the first.
    const least = collected.reduce((bound, uniforms, age) => {
      const i = factors.length - 1 - age;
      return quantileBetween(factors[i], 0, bound, uniforms[i]);
    }, Infinity);
    this.lower = factors.map(() => least);
    this.upper = factors.map(() => Infinity);
    this.sweep(this.upper, last(collected));
  }

  private sweep(x: number[], uniforms: readonly number[]): void {
    this.factors.forEach((factor, i) => {
      x[i] = quantileBetween(factor, x[i - 1] ?? 0, x[i + 1] ?? Infinity, uniforms[i]);
    });
  }
}
