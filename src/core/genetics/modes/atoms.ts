import { argMax } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { LANES } from "../chains/chains";
import { unmixedChains } from "../chains/choose";
import { poolsOf } from "../likelihood";
import { drawUnmixedLabels } from "../prior-draws";
import { spreadOverCopies, type Sample } from "../sample";
import { AtomPools, MOST_ATOMS } from "./atom-pools";
import { improvePartitions } from "./local-search";
import { logLikelihoods, settle } from "./settle";

const SPARE_LABELS = 4;
const SWEEPS = 20;

/** Merges clusters, best pair first, while that raises the likelihood. */
function mergeAlike(sample: Sample, labels: Uint8Array): Uint8Array {
  const pools = new AtomPools(
    sample,
    poolsOf(sample, MOST_ATOMS, spreadOverCopies(sample, labels)),
  );
  let sets = [...new Set(labels)].map((label) => 1 << label);
  for (;;) {
    let best = { gain: 0, a: 0, b: 0 };
    for (const a of sets) {
      for (const b of sets) {
        const gain = a < b ? pools.score(a | b) - pools.score(a) - pools.score(b) : 0;
        if (gain > best.gain) best = { gain, a, b };
      }
    }
    if (best.gain === 0) break;
    sets = [...sets.filter((set) => set !== best.a && set !== best.b), best.a | best.b];
  }
  return labels.map((label) => sets.findIndex((set) => (set >> label) & 1));
}

/**
 * The finest clusters that the data support, as a label per individual. With fewer populations
 * than these, the posterior's modes are ways to merge them, between which Gibbs sampling is stuck.
 */
export function findAtoms(sample: Sample, rng: Rng): { labels: Uint8Array; sweeps: number } {
  const chains = unmixedChains(sample, MOST_ATOMS, LANES, rng);
  for (let chain = 0; chain < LANES; chain++) {
    chains.setLabels(chain, drawUnmixedLabels(rng, sample, Math.floor(MOST_ATOMS / (chain + 1))));
  }
  let sweeps = settle(chains, SWEEPS);
  let labels = mergeAlike(sample, chains.labels(argMax(logLikelihoods(chains))));
  for (let room = 0; room < MOST_ATOMS && new Set(labels).size >= room;) {
    room = Math.min(MOST_ATOMS, new Set(labels).size + SPARE_LABELS);
    const start = { labels, score: -Infinity };
    const found = improvePartitions(sample, room, [start], 20, rng);
    sweeps += found.sweeps;
    labels = mergeAlike(sample, found.partitions[0].labels);
  }
  return { labels, sweeps };
}
