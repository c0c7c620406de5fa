import type { Graph } from "./map";

/** P(x) ∝ exp(β · like pairs + Σ fields[label of each cell]), with β ≥ 0. */
export interface Potts {
  beta: number;
  /** One per label. */
  fields: readonly number[];
}

export interface Statistics {
  /** Pairs of neighbours with the same label. */
  likePairs: number;
  counts: number[];
}

/** Above it, one label takes over a large map that has no fields. */
export const criticalBeta = (labels: number): number => Math.log(1 + Math.sqrt(labels));

export function statisticsOf(graph: Graph, state: Uint8Array, labels: number): Statistics {
  const { edges, neighbours } = graph;
  const counts = new Array<number>(labels).fill(0);
  for (let cell = 0; cell < graph.size; cell++) counts[state[cell]]++;
  let likePairs = 0;
  for (let at = 0; at < edges.length; at++) {
    likePairs += +(state[edges[at] >> 2] === state[neighbours[edges[at]]]);
  }
  return { likePairs, counts };
}

/** The mean number of like pairs when the same labels are shuffled over the cells. */
export function shuffledLikePairs({ size, edges }: Graph, { counts }: Statistics): number {
  const alike = counts.reduce((total, count) => total + count * (count - 1), 0);
  return (edges.length * alike) / (size * (size - 1));
}
