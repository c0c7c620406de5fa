import { tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { drawUnmixedLabels } from "../prior-draws";
import type { Sample } from "../sample";
import { unseenBelow } from "./reference";

/** Where a search for modes begins. */
export interface DriftStart {
  labels: Uint8Array;
  logDrifts: Float64Array;
}

const RANDOM_STARTS = 8;
const MOST_INDEPENDENT = 4;
const MOST_SPLITS = 24;
const [WEAK_DRIFT, STRONG_DRIFT] = [0.005, 0.15];

/** Hands part of a population's members to the empty populations, in equal shares. */
function divide(rng: Rng, labels: Uint8Array, population: number, empty: number[]): Uint8Array {
  const heirs = [population, ...empty];
  return labels.map((label) => (label === population ? heirs[rng.below(heirs.length)] : label));
}

/**
 * Ways to put one more population to use: to look for structure within another, or to copy the
 * ancestor. Copies that have not drifted share their members at random and cost almost nothing.
 */
function splits(rng: Rng, sample: Sample, k: number, fewer: DriftStart): DriftStart[] {
  const edge = unseenBelow(sample, k);
  const { labels } = fewer;
  const used = new Set(labels);
  const empty = tabulate(k, (label) => label).filter((label) => !used.has(label));
  const widened = () => Float64Array.of(...fewer.logDrifts, edge - 5);
  return [...used].flatMap((population) => {
    const [copies, parts] = [widened(), widened()];
    for (const label of [population, ...empty]) copies[label] = edge - 5;
    parts[population] = parts[k - 1] = Math.max(parts[population], Math.log(4 * WEAK_DRIFT));
    return [
      { labels: divide(rng, labels, population, empty), logDrifts: copies },
      { labels: divide(rng, labels, population, [k - 1]), logDrifts: parts },
    ];
  });
}

/**
 * @param independent Allocations from the modes with independent frequencies.
 * @param fewer The best states with one population less.
 */
export function searchStarts(
  sample: Sample,
  k: number,
  independent: readonly Uint8Array[],
  fewer: readonly DriftStart[],
  rng: Rng,
): DriftStart[] {
  const allAt = (drift: number) => new Float64Array(k).fill(Math.log(drift));
  const random = tabulate(k === 1 ? 2 : RANDOM_STARTS, (at) => ({
    labels: drawUnmixedLabels(rng, sample, k),
    logDrifts: allAt(WEAK_DRIFT * (STRONG_DRIFT / WEAK_DRIFT) ** (at / (RANDOM_STARTS - 1))),
  }));
  const unchanged = fewer.slice(0, 2).map(({ labels, logDrifts }) => {
    return { labels, logDrifts: Float64Array.of(...logDrifts, Math.log(WEAK_DRIFT)) };
  });
  return [
    ...random,
    ...independent
      .slice(0, MOST_INDEPENDENT)
      .map((labels) => ({ labels, logDrifts: allAt(STRONG_DRIFT) })),
    ...unchanged,
    ...fewer
      .flatMap((state) => splits(rng, sample, k, state))
      .slice(0, Math.max(MOST_SPLITS, 2 * k)),
  ];
}
