import { drawNormal } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { logAddExp, logSumExp } from "../../numerics/special";
import type { Sample } from "../sample";
import type { DriftDistribution } from "./prior";
import { unseenBelow, type ReferenceDistribution } from "./reference";

export interface DriftProposal {
  logDrifts: Float64Array;
  /** The log density of the way back over that of the way there. */
  logHastings: number;
}

const LONGEST_STEP = 2;

/** Proposals of the log F. Each may be drawn at or above 0, where it must be refused. */
export class DriftProposals {
  /** From here up to 0 lie the values of log F that the data can tell apart. */
  private readonly lowest: number;
  private readonly shortestStep: number;

  constructor(
    sample: Sample,
    k: number,
    private readonly prior: DriftDistribution,
    private readonly rng: Rng,
  ) {
    this.lowest = unseenBelow(sample, k) - 1;
    this.shortestStep = 2 * Math.sqrt(2 / (sample.locusOf.length - sample.allelesAt.length));
  }

  /** A random walk, or a leap between the prior's spike at 0 and drift that can be seen. */
  single(from: Float64Array, population: number): DriftProposal {
    const { rng, prior, lowest, shortestStep } = this;
    const logDrifts = from.slice();
    if (rng.uniform() < 0.5) {
      const step = shortestStep * (LONGEST_STEP / shortestStep) ** (rng.uniform() ** 2);
      logDrifts[population] += step * drawNormal(rng);
      return { logDrifts, logHastings: 0 };
    }
    const leap = (logDrift: number) =>
      logAddExp(prior.logDensity(logDrift), logDrift > lowest ? -Math.log(-lowest) : -Infinity);
    logDrifts[population] = rng.uniform() < 0.5 ? prior.draw(rng) : lowest * rng.uniform();
    return { logDrifts, logHastings: leap(from[population]) - leap(logDrifts[population]) };
  }

  /** Splits the sum of two F anew. The data fix that sum far better than where the ancestor lies. */
  pair(from: Float64Array): DriftProposal {
    const { rng } = this;
    const i = rng.below(from.length);
    const j = (i + 1 + rng.below(from.length - 1)) % from.length;
    const steepness = Math.min(1, this.prior.shape);
    const logSum = logAddExp(from[i], from[j]);
    // A share t is uniform, or has the prior's spike at either end; this is the density of logit t.
    const logDensity = (logDrifts: Float64Array) => {
      const shares = [logDrifts[i] - logSum, logDrifts[j] - logSum];
      const spikes = shares.map(
        (share, at) => Math.log(steepness) + steepness * share + shares[1 - at],
      );
      return logSumExp([shares[0] + shares[1], ...spikes]);
    };
    const logShare = Math.log(rng.uniform()) / (rng.uniform() < 1 / 3 ? 1 : steepness);
    const logDrifts = from.slice();
    logDrifts[i] = logSum + logShare;
    logDrifts[j] = logSum + Math.log(-Math.expm1(logShare));
    return { logDrifts, logHastings: logDensity(from) - logDensity(logDrifts) };
  }

  fromReference(from: Float64Array, reference: ReferenceDistribution): DriftProposal {
    const logDrifts = reference.draw(this.rng);
    return { logDrifts, logHastings: reference.logDensity(from) - reference.logDensity(logDrifts) };
  }
}
