import { sum } from "../../numerics/statistics";
import { perSample, type Sample } from "../sample";
import { doseMatrix } from "./shares";

const matrixOf = perSample(doseMatrix);

/** Each locus's total of a value by allele. */
export function totalsByLocus({ locusOf, allelesAt }: Sample, byAllele: Float64Array) {
  const totals = new Float64Array(allelesAt.length);
  for (let allele = 0; allele < locusOf.length; allele++) {
    totals[locusOf[allele]] += byAllele[allele];
  }
  return totals;
}

/**
 * Power iteration towards the members' first principal component, from one weight each. After one
 * step from a single individual, the scores are each member's kinship with it.
 */
export function axisScores(
  sample: Sample,
  members: readonly number[],
  start: readonly number[],
  steps: number,
): number[] {
  const { locusOf } = sample;
  const matrix = matrixOf(sample);
  const counts = matrix.sum(members, Array(members.length).fill(1));
  const copies = totalsByLocus(sample, counts);
  let scores = [...start];
  for (let step = 0; step < steps; step++) {
    const length = Math.sqrt(sum(scores.map((score) => score ** 2))) || 1;
    const weights = scores.map((score) => score / length);
    const loadings = matrix.sum(members, weights);
    const totals = totalsByLocus(sample, loadings);
    // Loadings average 0 at each locus, so a missing copy counts as a typical one.
    for (let allele = 0; allele < loadings.length; allele++) {
      const locus = locusOf[allele];
      if (counts[allele] === 0) continue;
      loadings[allele] = (loadings[allele] * copies[locus]) / counts[allele] - totals[locus];
    }
    scores = matrix.score(members, loadings);
  }
  return scores;
}

/** The members above the cut that explains most of the scores' sum of squares, and that part. */
export function bestCut(members: readonly number[], scores: readonly number[]) {
  const order = [...members.keys()].sort((a, b) => scores[b] - scores[a]);
  const centre = sum(scores) / scores.length;
  let best = { size: 0, explained: 0 };
  for (let size = 1, excess = 0; size < order.length; size++) {
    excess += scores[order[size - 1]] - centre;
    const explained = excess ** 2 * (1 / size + 1 / (order.length - size));
    if (explained > best.explained) best = { size, explained };
  }
  return { above: order.slice(0, best.size).map((at) => members[at]), explained: best.explained };
}
