import { sum } from "../../numerics/statistics";
import { criticalBeta } from "../../spatial/lattice/model";
import { grouped, percent } from "../../wording";
import type { LatticeOptions } from "./options";
import type { LatticeResult } from "./result";

type Result = Omit<LatticeResult, "warnings">;

const MOST_SHARE_AT_BOUND = 0.025;
/** Below this many cells, there is no sharp change at the critical β. */
const LARGE_MAP = 100;

function* modelWarnings(result: Result, { betaMax, noField }: LatticeOptions) {
  const { beta, labels, cells, counts, pairs, likePairs, shuffledLikePairs } = result;
  const draws = result.chains.flat();
  const atBound = draws.filter((draw) => draw > 0.9 * betaMax).length / draws.length;
  if (atBound > MOST_SHARE_AT_BOUND) {
    yield `The top tenth of the prior's range for β holds ${percent(atBound)} of the posterior, so the result depends on the bound of ${betaMax}. Raise --beta-max.`;
  }
  const critical = criticalBeta(labels.length);
  if (cells >= LARGE_MAP && beta.upper > critical) {
    yield `β may exceed the critical value of ${critical.toFixed(2)}, beyond which the model expects one label to fill most of the map. Compare the simulated maps with yours before reporting it.`;
  }
  const spread = Math.sqrt(shuffledLikePairs * (1 - shuffledLikePairs / pairs));
  if (likePairs < shuffledLikePairs - 3 * spread) {
    yield "Neighbours differ more often than chance would have it, as on a chessboard. The model describes only patches, so it does not apply. Do not report β.";
  }
  const even = cells / labels.length;
  const unevenness = sum(counts.map((count) => (count - even) ** 2 / even)) / (labels.length - 1);
  if (noField && unevenness > 50) {
    yield "The labels are far from equally common, which without fields passes for patchiness. Leave --no-field out.";
  }
}

export function* warningsFor(result: Result, options: LatticeOptions, sweepsNeeded: number) {
  yield* modelWarnings(result, options);
  if (result.exactness === "approximate") {
    yield `This result is approximate: ${options.sampler === "auto" ? "an exact draw stalled, so " : ""}each auxiliary map came from ${grouped(options.sweeps)} Gaussian sweeps. Say so when you report it.`;
  } else if (options.noField && result.logBayesFactor === null) {
    yield "There is no Bayes factor, because an exact draw stalled on the way from β = 0. Judge the patchiness by the interval of β.";
  }
  if (sweepsNeeded > options.sweeps) {
    yield `Those maps still resemble the data, so the intervals are probably too wide. Raise --sweeps to ${grouped(sweepsNeeded)} or more.`;
  }
  const effective = Math.min(...[result.beta, ...result.fields].map(({ ess }) => ess));
  if (effective < options.effectiveDraws) {
    yield `The effective sample size is only ${grouped(Math.round(effective))} after ${grouped(result.iterations)} iterations. Merging rare labels may help.`;
  }
}
