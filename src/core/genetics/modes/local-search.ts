import { tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { logFallingFactorial } from "../../numerics/special";
import type { Chains } from "../chains/chains";
import { unmixedChains } from "../chains/choose";
import type { Sample } from "../sample";
import { foundPopulation } from "./perturb";
import { settle } from "./settle";

const TRIES_PER_ROUND = 8;
const SWEEPS_PER_TRY = 6;
/** The search stops after this many rounds in a row that gain less than a nat. */
const PATIENCE = 10;
const MOST_ROUNDS = 40;
/** So many partitions of one neighbourhood are kept, which leaves room for other modes. */
const MOST_ALIKE = 2;
const MOST_KEPT = 48;

export interface Partition {
  labels: Uint8Array;
  /** The log joint probability, up to a constant. */
  score: number;
}

export const partitionsIn = (chains: Chains, k: number): Partition[] =>
  tabulate(chains.count, (chain) => {
    const labels = chains.labels(chain);
    return {
      labels,
      score: chains.logLikelihood(chain) + logFallingFactorial(k, new Set(labels).size),
    };
  });

/** About how many individuals must move to turn one partition into the other. */
function distance(a: Uint8Array, b: Uint8Array, k: number): number {
  const overlaps = new Int32Array(k * k);
  for (let i = 0; i < a.length; i++) overlaps[a[i] * k + b[i]]++;
  let [keptOfA, keptOfB] = [0, 0];
  for (let block = 0; block < k; block++) {
    let [inRow, inColumn] = [0, 0];
    for (let other = 0; other < k; other++) {
      inRow = Math.max(inRow, overlaps[block * k + other]);
      inColumn = Math.max(inColumn, overlaps[other * k + block]);
    }
    [keptOfA, keptOfB] = [keptOfA + inRow, keptOfB + inColumn];
  }
  return a.length - Math.min(keptOfA, keptOfB);
}

/** The best partitions within `margin` nats, without too many that are alike. Best first. */
function select(partitions: Partition[], k: number, margin: number): Partition[] {
  const kept: Partition[] = [];
  for (const candidate of partitions.sort((a, b) => b.score - a.score)) {
    if (kept.length === MOST_KEPT || candidate.score < partitions[0].score - margin) break;
    const near = 1 + 0.02 * candidate.labels.length;
    const distances = kept.map(({ labels }) => distance(labels, candidate.labels, k));
    const alike = distances.filter((apart) => apart <= near).length;
    if (alike < MOST_ALIKE && !distances.includes(0)) kept.push(candidate);
  }
  return kept;
}

/** Iterated local search: founds a population in a good partition, and lets sampling settle it. */
export function improvePartitions(
  sample: Sample,
  k: number,
  starts: Partition[],
  margin: number,
  rng: Rng,
): { partitions: Partition[]; sweeps: number } {
  const chains = unmixedChains(sample, k, TRIES_PER_ROUND, rng);
  let partitions = select(starts, k, margin);
  let sweeps = 0;
  for (let round = 0, idle = 0; round < MOST_ROUNDS && idle < PATIENCE; round++) {
    for (let chain = 0; chain < chains.count; chain++) {
      const { labels } = partitions[Math.floor(partitions.length * rng.uniform() ** 4)];
      chains.setLabels(chain, foundPopulation(sample, k, labels, rng));
    }
    sweeps += settle(chains, SWEEPS_PER_TRY);
    const best = partitions[0].score;
    partitions = select([...partitions, ...partitionsIn(chains, k)], k, margin);
    idle = partitions[0].score > best + 1 ? 0 : idle + 1;
  }
  return { partitions, sweeps };
}
