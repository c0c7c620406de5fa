import { tabulate } from "../../numerics/arrays";
import { drawCategory } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { logistic, logSumExp } from "../../numerics/special";
import { mean, sampleVariance, sum } from "../../numerics/statistics";
import type { Sample } from "../sample";
import { AlleleCounts, expectedCounts } from "./allele-counts";
import type { DriftDistribution } from "./prior";

/** One population's log F: too small to see, or else logistic. */
interface DriftShape {
  unseenShare: number;
  centre: number;
  scale: number;
}

/**
 * A normalised distribution of every F and the ancestral frequencies, for a route to start from.
 * Given the F, each locus has the Dirichlet that `fitAncestral` fits to the counts.
 */
export interface DriftReference {
  /** Populations by alleles. */
  counts: Float64Array;
  /** A mixture over which populations have drifted. Without patterns, F follows its prior. */
  patterns: { weight: number; shapes: DriftShape[] }[];
}

/** Keeps every F possible. */
const PRIOR_SHARE = 0.03;
const MOST_PATTERNS = 8;
const FEWEST_DRAWS = 6;
/** The weight of the pattern that takes each population on its own. */
const MARGINAL_WEIGHT = 0.15;
/** A logistic's scale per standard deviation is 0.55; a little more covers the error of the fit. */
const SCALE_PER_SD = 0.6;

/** Below this log F, drift changes the log likelihood by under about a nat. */
export const unseenBelow = ({ mostAtLocus, locusOf, allelesAt }: Sample, k: number): number =>
  -Math.log(Math.max(2, mostAtLocus / k) * Math.sqrt(locusOf.length - allelesAt.length));

/** F from its prior, and ancestral frequencies that fit populations drawn at random. */
export function unstructuredReference(sample: Sample, k: number): DriftReference {
  const shares = new Float64Array(sample.individuals * k).fill(1 / k);
  return { counts: expectedCounts(sample, k, shares), patterns: [] };
}

/** Fits posterior draws of the log F, whose populations are those of the shares of membership. */
export function fitReference(
  sample: Sample,
  k: number,
  shares: Float64Array,
  draws: readonly Float64Array[],
): DriftReference {
  const counts = expectedCounts(sample, k, shares);
  if (draws.length < FEWEST_DRAWS) return { counts, patterns: [] };
  const edge = unseenBelow(sample, k);
  const narrowest = Math.sqrt(2 / (sample.locusOf.length - sample.allelesAt.length));
  const shapesOf = (group: readonly Float64Array[]) =>
    tabulate(k, (population): DriftShape => {
      const seen = group.map((draw) => draw[population]).filter((logDrift) => logDrift > edge);
      const unseenShare = 1 - seen.length / group.length;
      if (seen.length === 0) return { unseenShare, centre: edge, scale: 1 };
      const sd = seen.length < FEWEST_DRAWS ? 1 : Math.sqrt(sampleVariance(seen));
      return { unseenShare, centre: mean(seen), scale: SCALE_PER_SD * Math.max(sd, narrowest) };
    });

  const groups = new Map<string, Float64Array[]>();
  for (const draw of draws) {
    const key = draw.map((logDrift) => +(logDrift > edge)).join("");
    groups.set(key, [...(groups.get(key) ?? []), draw]);
  }
  const common = [...groups.values()]
    .filter((group) => group.length >= FEWEST_DRAWS)
    .sort((a, b) => b.length - a.length)
    .slice(0, MOST_PATTERNS)
    .map((group) => ({
      weight: ((1 - MARGINAL_WEIGHT) * group.length) / draws.length,
      shapes: shapesOf(group),
    }));
  const rest = 1 - sum(common.map(({ weight }) => weight));
  return { counts, patterns: [...common, { weight: rest, shapes: shapesOf(draws) }] };
}

/** A reference, ready to evaluate and to draw from. */
export class ReferenceDistribution {
  readonly counts: AlleleCounts;
  private readonly patterns: DriftReference["patterns"];
  private readonly edge: number;
  /** Unseen drift has a density in proportion to F to this power, as the prior has near 0. */
  private readonly steepness: number;

  constructor(
    sample: Sample,
    private readonly k: number,
    private readonly prior: DriftDistribution,
    { counts, patterns }: DriftReference,
  ) {
    this.counts = new AlleleCounts(sample, k, counts);
    this.patterns = patterns;
    this.edge = unseenBelow(sample, k);
    this.steepness = Math.min(1, prior.shape);
  }

  private density({ unseenShare, centre, scale }: DriftShape, logDrift: number): number {
    const { edge, steepness } = this;
    const unseen = logDrift < edge ? steepness * Math.exp(steepness * (logDrift - edge)) : 0;
    const tail = Math.exp(-Math.abs(logDrift - centre) / scale);
    const seen = tail / (scale * (1 + tail) ** 2 * logistic(-centre / scale));
    return unseenShare * unseen + (1 - unseenShare) * seen;
  }

  /** Of log F values that are all below 0. */
  logDensity(logDrifts: Float64Array): number {
    const logPriors = logDrifts.map((logDrift) => this.prior.logDensity(logDrift));
    if (this.patterns.length === 0) return sum(logPriors);
    const fromPrior = logPriors.map((logPrior) => PRIOR_SHARE * Math.exp(logPrior));
    return logSumExp(
      this.patterns.map(({ weight, shapes }) => {
        let total = Math.log(weight);
        shapes.forEach((shape, at) => {
          const density = fromPrior[at] + (1 - PRIOR_SHARE) * this.density(shape, logDrifts[at]);
          total += density > 0 ? Math.log(density) : Math.log(PRIOR_SHARE) + logPriors[at];
        });
        return total;
      }),
    );
  }

  draw(rng: Rng): Float64Array {
    const { patterns, prior } = this;
    if (patterns.length === 0) return new Float64Array(this.k).map(() => prior.draw(rng));
    const { shapes } =
      patterns[
        drawCategory(
          rng,
          patterns.map(({ weight }) => weight),
        )
      ];
    return Float64Array.from(shapes, ({ unseenShare, centre, scale }) => {
      if (rng.uniform() < PRIOR_SHARE) return prior.draw(rng);
      if (rng.uniform() < unseenShare) return this.edge + Math.log(rng.uniform()) / this.steepness;
      const quantile = rng.uniform() * logistic(-centre / scale);
      return centre + scale * Math.log(quantile / (1 - quantile));
    });
  }
}
