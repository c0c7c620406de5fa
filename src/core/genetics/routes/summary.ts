import { gapVariance } from "../../inference/bridge";
import { estimateFromReplicates } from "../../inference/replicates";
import { softmax } from "../../numerics/special";
import { mean, sampleVariance, type WeightedValue } from "../../numerics/statistics";
import { MAX_ALPHA } from "../admixture-prior";
import { measurementOf, poolSums, type RouteSums } from "./measure";
import { rungLogMasses } from "./pilot";
import {
  alphaNodes,
  nodeLogMasses,
  routeLogEvidence,
  rungsOf,
  type Route,
  type RouteMeasurement,
} from "./route";

export interface RouteSummary {
  logEvidence: number;
  standardError: number;
  trouble:
    "replicates disagree" | "still drifting" | "rungs too far apart" | "α out of range" | null;
  /** Where the route runs along the powers from the prior to the posterior. */
  curve: { power: number; meanLogLikelihood: number; standardError: number }[] | null;
  alphas: WeightedValue[];
}

/** A free α may not hold more than this share at a rung where the ladder was cut short. */
const SHARE_AT_CUT = 0.002;

function isCutTooShort(route: Route, measured: RouteMeasurement): boolean {
  const alphas = rungsOf(route).map(({ alpha }) => alpha);
  const largest = Math.max(...alphas);
  const shares = softmax(rungLogMasses(route, measured));
  return (
    route.freeAlpha && largest < MAX_ALPHA && shares[alphas.lastIndexOf(largest)] > SHARE_AT_CUT
  );
}

function powerCurve(route: Route, replicates: readonly RouteSums[][]): RouteSummary["curve"] {
  if (route.modes || route.driftPrior || route.alphas.length > 0) return null;
  const totals = replicates.map((blocks) => poolSums(blocks.slice(1)));
  return route.powers.map((power, rung) => {
    const means = totals.map(({ logLikelihoods, draws }) => logLikelihoods[rung] / draws);
    const standardError = Math.sqrt(sampleVariance(means) / means.length);
    return { power, meanLogLikelihood: mean(means), standardError };
  });
}

/** The evidence from each replicate's blocks. */
export function summariseRoute(
  route: Route,
  pilot: RouteMeasurement,
  replicates: readonly RouteSums[][],
): RouteSummary {
  const nodes = alphaNodes(route);
  const { value, standardError, pooled, trouble } = estimateFromReplicates(
    replicates,
    poolSums,
    (sums) => routeLogEvidence(nodes, measurementOf(sums, pilot)),
  );
  const measured = measurementOf(pooled, pilot);
  const gapError = Math.sqrt(gapVariance(pooled));
  // Where all draws are alike, states rarer than this may still have gone unseen.
  const unseen = 3 / pooled.draws;
  const shares = softmax(nodeLogMasses(nodes, measured));
  const isCut = isCutTooShort(route, measured);
  return {
    logEvidence: value,
    standardError: Math.hypot(standardError, gapError, unseen),
    trouble: isCut ? "α out of range" : gapError > 1 ? "rungs too far apart" : trouble,
    curve: powerCurve(route, replicates),
    alphas: nodes.map((node, at) => ({ value: node.value, weight: shares[at] })),
  };
}
