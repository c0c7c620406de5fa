import { tabulate } from "../../numerics/arrays";
import { drawCategory } from "../../numerics/distributions";
import type { Rng } from "../../numerics/random";
import { isPanel } from "../chains/choose";
import { GenePool } from "../likelihood";
import { axisScores, bestCut } from "../panel/axes";
import type { Sample } from "../sample";

const AXIS_STEPS = 6;

/** The members, from the most like the anchor to the least, by the rare alleles that they share. */
function byKinship(sample: Sample, members: number[], anchor: number): number[] {
  const { firstCopy, alleleOf, locusOf } = sample;
  const pool = new GenePool(sample);
  for (const member of members) pool.changeIndividual(member, 1);
  const rarity = new Float64Array(locusOf.length);
  for (let copy = firstCopy[anchor]; copy < firstCopy[anchor + 1]; copy++) {
    rarity[alleleOf[copy]] += 1 / pool.predict(copy);
  }
  const kinship = new Float64Array(sample.individuals);
  for (const member of members) {
    let shared = 0;
    for (let copy = firstCopy[member]; copy < firstCopy[member + 1]; copy++) {
      shared += rarity[alleleOf[copy]];
    }
    kinship[member] = shared / (firstCopy[member + 1] - firstCopy[member]);
  }
  return members.toSorted((a, b) => kinship[b] - kinship[a]);
}

/**
 * With thousands of loci a small population dissolves at once, and a wrong one freezes, so the
 * founders must be nearly right. They are cut off along the anchor's kinship, or along the first
 * principal component, which that leads to.
 */
function foundersInPanel(sample: Sample, members: number[], anchor: number, rng: Rng): number[] {
  const start = members.map((member) => +(member === anchor));
  const steps = 1 + rng.below(AXIS_STEPS);
  const scores = axisScores(sample, members, start, steps);
  // The anchor's kinship with itself would dwarf the rest.
  const own = members.indexOf(anchor);
  scores[own] = Math.max(0, ...scores.toSpliced(own, 1));
  return bestCut(members, scores).above;
}

function nearestKin(sample: Sample, members: number[], anchor: number, rng: Rng): number[] {
  const founders = Math.round(2 * Math.max(1, 0.3 * members.length) ** rng.uniform());
  return byKinship(sample, members, anchor).slice(0, founders);
}

/**
 * Founds a population from a random individual and its nearest kin, after merging two others if no
 * label is free. Gibbs sampling cannot do this: a population's first members cost too much.
 */
export function foundPopulation(sample: Sample, k: number, from: Uint8Array, rng: Rng): Uint8Array {
  const sizes = new Float64Array(k);
  for (const label of from) sizes[label]++;
  const freed = sizes.includes(0)
    ? sizes.indexOf(0)
    : drawCategory(
        rng,
        sizes.map((size) => size ** -0.5),
      );
  const into = (freed + 1 + rng.below(k - 1)) % k;
  const labels = from.map((label) => (label === freed ? into : label));

  const anchor = rng.below(labels.length);
  const members = tabulate(labels.length, (i) => i).filter((i) => labels[i] === labels[anchor]);
  const founders = isPanel(sample) ? foundersInPanel : nearestKin;
  for (const member of founders(sample, members, anchor, rng)) labels[member] = freed;
  return labels;
}
