import { accumulateSteps } from "../../inference/bridge";
import { last } from "../../numerics/arrays";
import { gaussLegendre } from "../../numerics/quadrature";
import { logSumExp } from "../../numerics/special";
import type { WeightedValue } from "../../numerics/statistics";
import { MAX_ALPHA } from "../admixture-prior";
import type { DriftPrior } from "../correlated/prior";
import type { Mode } from "../modes/mixture";

/**
 * A ladder from a normalised distribution to the posterior, so that the steps between its rungs
 * add up to the log evidence. It first raises the power of the likelihood from 0 to 1, then
 * changes α. An α of 0 is the model without admixture, which is the limit of the other.
 */
export interface Route {
  k: number;
  /** Without admixture, the powers may start from a mixture of modes in place of the prior. */
  modes: readonly Mode[] | null;
  powers: number[];
  /** The α of those rungs. */
  baseAlpha: number;
  /** The further rungs, at power 1. */
  alphas: number[];
  /** Whether the evidence is the average over the prior of α, or that of the last rung. */
  freeAlpha: boolean;
  /** With correlated frequencies. */
  driftPrior?: DriftPrior;
}

export interface Rung {
  power: number;
  alpha: number;
}

export const rungsOf = ({ powers, baseAlpha, alphas }: Route): Rung[] => [
  ...powers.map((power) => ({ power, alpha: baseAlpha })),
  ...alphas.map((alpha) => ({ power: 1, alpha })),
];

/** A quadrature node for a free α, whose evidence comes from reweighting the nearest rung. */
export interface AlphaNode extends WeightedValue {
  rung: number;
}

const NODES_PER_RUNG = 3;

export function alphaNodes(route: Route): AlphaNode[] {
  if (!route.freeAlpha) return [];
  const rungs = rungsOf(route)
    .map(({ alpha }, rung) => ({ alpha, rung }))
    .filter(({ alpha, rung }) => alpha > 0 && rung >= route.powers.length - 1)
    .sort((a, b) => a.alpha - b.alpha);
  return rungs.flatMap(({ alpha, rung }, at) => {
    const from = Math.sqrt(alpha * (rungs[at - 1]?.alpha ?? 0));
    const to = Math.sqrt(alpha * (rungs[at + 1]?.alpha ?? alpha));
    return gaussLegendre(NODES_PER_RUNG, from, to).map(({ value, weight }) => {
      return { value, weight: weight / MAX_ALPHA, rung };
    });
  });
}

/** What a stretch of replica exchange measured along a route. */
export interface RouteMeasurement {
  /** The log ratio of normalisers for each pair of rungs. */
  steps: readonly number[];
  /** For each α node, the log mean of its prior over that of its rung. */
  nodeLogRatios: ArrayLike<number>;
}

/** The log of each node's part of the evidence. */
export function nodeLogMasses(nodes: readonly AlphaNode[], measured: RouteMeasurement): number[] {
  const levels = accumulateSteps(measured.steps);
  return nodes.map(
    ({ rung, weight }, node) => levels[rung] + measured.nodeLogRatios[node] + Math.log(weight),
  );
}

export function routeLogEvidence(nodes: readonly AlphaNode[], measured: RouteMeasurement): number {
  return nodes.length > 0
    ? logSumExp(nodeLogMasses(nodes, measured))
    : last(accumulateSteps(measured.steps));
}
