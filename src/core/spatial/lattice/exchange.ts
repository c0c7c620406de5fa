import type { Rng } from "../../numerics/random";
import type { Graph } from "./map";
import { statisticsOf, type Potts, type Statistics } from "./model";
import type { MapSampler } from "./samplers";

/** β is uniform up to `betaMax`. The first label's field is 0, and any others are standard normal. */
export interface Target {
  graph: Graph;
  observed: Statistics;
  betaMax: number;
}

/** β, then the fields of the second label onwards if the model has them. */
export type Point = number[];

export const modelAt = (point: Point, labels: number): Potts => ({
  beta: point[0],
  fields: Array.from({ length: labels }, (_, label) => (label === 0 ? 0 : (point[label] ?? 0))),
});

/**
 * The chance of accepting a move in the exchange algorithm (Murray et al. 2006): a map drawn at the
 * proposed point cancels both normalising constants. `logAsymmetry` is log q(from) − log q(to).
 */
export function exchangeChance(
  rng: Rng,
  { graph, observed, betaMax }: Target,
  sampler: MapSampler,
  { from, to, logAsymmetry = 0 }: { from: Point; to: Point; logAsymmetry?: number },
): number {
  if (!(to[0] > 0 && to[0] < betaMax)) return 0;
  const labels = observed.counts.length;
  const drawn = statisticsOf(graph, sampler.draw(rng, modelAt(to, labels)), labels);
  let logRatio = logAsymmetry + (to[0] - from[0]) * (observed.likePairs - drawn.likePairs);
  for (let label = 1; label < to.length; label++) {
    logRatio += (to[label] - from[label]) * (observed.counts[label] - drawn.counts[label]);
    logRatio += (from[label] ** 2 - to[label] ** 2) / 2;
  }
  return Math.exp(Math.min(0, logRatio));
}
