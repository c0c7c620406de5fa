import { argMax } from "../../numerics/arrays";
import { drawCategory } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { logSumExp, softmax } from "../../numerics/special";
import type { DriftReference } from "../correlated/reference";

/** A mode of the posterior without admixture, approximated by independent individuals. */
export interface Mode {
  logWeight: number;
  /** Individuals by populations. */
  logMembership: Float64Array;
  /** With correlated frequencies. */
  drift?: DriftReference;
}

/** A label for each individual, from its own row of shares. */
export const drawFromMembership = (rng: Rng, shares: Float64Array, k: number): Uint8Array =>
  new Uint8Array(shares.length / k).map((_, i) =>
    drawCategory(rng, shares.subarray(i * k, (i + 1) * k)),
  );

/** Matches the blocks of a partition to a mode's populations, one block after another. */
export class BlockMatcher {
  /** The labels in use: largest block first, ties by first member, whatever the labelling. */
  blocks: number[] = [];
  private labels: Uint8Array = new Uint8Array();
  /** For each block and population, the log probability of the block's members there. */
  private readonly fits: Float64Array;
  private readonly logWeights: Float64Array;

  constructor(private readonly k: number) {
    this.fits = new Float64Array(k * k);
    this.logWeights = new Float64Array(k);
  }

  take(labels: Uint8Array): this {
    const sizes = this.logWeights.fill(0);
    this.labels = labels;
    this.blocks = [];
    for (let i = 0; i < labels.length; i++)
      if (sizes[labels[i]]++ === 0) this.blocks.push(labels[i]);
    this.blocks.sort((a, b) => sizes[b] - sizes[a]);
    return this;
  }

  /** `choose` sees each population's log weight, −∞ once taken. Returns the sum of those chosen. */
  match(
    { logMembership }: Mode,
    choose: (logWeights: Float64Array, block: number) => number,
  ): number {
    const { k, labels, logWeights } = this;
    const fits = this.fits.fill(0);
    for (let i = 0; i < labels.length; i++) {
      const row = labels[i] * k;
      for (let column = 0; column < k; column++)
        fits[row + column] += logMembership[i * k + column];
    }
    let total = 0;
    for (const block of this.blocks) {
      for (let column = 0; column < k; column++) logWeights[column] = fits[block * k + column];
      const chosen = choose(logWeights, block);
      total += logWeights[chosen];
      for (let row = 0; row < k; row++) fits[row * k + chosen] = -Infinity;
    }
    return total;
  }

  /** The log probability of the partition under a mode, in about its best labelling. */
  fit(mode: Mode): number {
    return this.match(mode, argMax);
  }
}

/**
 * A normalised distribution of a mode and an allocation that lies close to the posterior.
 *
 * The posterior is lifted to the same space by handing each partition to the modes and labellings
 * in shares that sum to 1. Its normaliser is then the evidence, with every partition counted once
 * per labelling, whether or not the modes overlap.
 */
export class ModeMixture {
  private readonly matcher: BlockMatcher;
  private readonly weights: number[];

  constructor(
    readonly modes: readonly Mode[],
    private readonly k: number,
  ) {
    this.matcher = new BlockMatcher(k);
    this.weights = modes.map((mode) => Math.exp(mode.logWeight));
  }

  drawMode(rng: Rng): number {
    return drawCategory(rng, this.weights);
  }

  private weighModes(labels: Uint8Array): number[] {
    this.matcher.take(labels);
    return this.modes.map((mode) => mode.logWeight + this.matcher.fit(mode));
  }

  /** `logShare` lifts the posterior: the log of this pair's share times the number of labellings. */
  evaluate(mode: number, labels: Uint8Array): { logReference: number; logShare: number } {
    const byMode = this.weighModes(labels);
    let logShare = byMode[mode] - logSumExp(byMode);
    let free = this.k;
    const fit = this.matcher.match(this.modes[mode], (logWeights, block) => {
      logShare += logWeights[block] - logSumExp(logWeights) + Math.log(free--);
      return block;
    });
    return { logReference: this.modes[mode].logWeight + fit, logShare };
  }

  /** Lifts a partition: draws a mode and a labelling by their shares. */
  lift(rng: Rng, labels: Uint8Array): { mode: number; labels: Uint8Array } {
    const mode = drawCategory(rng, softmax(this.weighModes(labels)));
    const names = new Uint8Array(this.k);
    this.matcher.match(this.modes[mode], (logWeights, block) => {
      return (names[block] = drawCategory(rng, softmax(logWeights)));
    });
    return { mode, labels: labels.map((label) => names[label]) };
  }
}
