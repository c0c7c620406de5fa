import { AlignedMean, alignTo, consensusOf, reorder, type Memberships } from "../inference/relabel";
import { groupModes } from "../inference/replicate-modes";
import { tabulate } from "../numerics/arrays";
import type { Rng } from "../numerics/random";
import { median } from "../numerics/statistics";
import type { Alpha } from "./admixture-prior";
import { GibbsRun, type ChainState } from "./gibbs-run";
import type { Sample } from "./sample";

const MOST_MINOR_MODES = 6;

export interface Modes {
  /** The replicates in each mode, the main one first. */
  members: number[][];
  /** The means of the largest minor modes. */
  minor: Memberships[];
}

/** The mean of the main mode, and the other modes where they were looked for. */
export interface ModalAncestry extends Memberships {
  modes?: Modes;
}

/** The posterior mean ancestry in each mode, from one chain at each start. */
export function meanAncestry(
  sample: Sample,
  k: number,
  alpha: Alpha,
  starts: readonly ChainState[],
  sweeps: number,
  rng: Rng,
): ModalAncestry {
  const run = new GibbsRun(sample, k, alpha, starts, rng);
  const means = starts.map(() => new AlignedMean(k));
  // Successive sweeps of single copies differ little, so only some are aligned and averaged.
  const thinning = alpha === 0 ? 1 : 4;
  for (let sweep = 0; sweep < sweeps; sweep++) {
    run.sweep({ exchangeLabels: sweep % 4 === 0 });
    if (sweep % thinning === 0)
      means.forEach((mean, chain) => mean.add(run.chains.ancestry(chain)));
  }
  return ancestryByMode(
    means.map((chain) => chain.mean()),
    median(means.map((chain) => chain.variance())),
  );
}

/** Averages replicates within each mode, never across. `drawVariance` is that of `groupModes`. */
export function ancestryByMode(
  replicates: readonly Memberships[],
  drawVariance = 0,
): ModalAncestry & { modes: Modes } {
  const members = groupModes(replicates, drawVariance);
  const [main, ...minor] = members
    .slice(0, 1 + MOST_MINOR_MODES)
    .map((mode) => consensusOf(mode.map((at) => replicates[at])));
  return { ...main, modes: { members, minor } };
}

function largestFirst(memberships: Memberships): Memberships {
  const sizes = new Float64Array(memberships.groups);
  memberships.values.forEach((share, cell) => (sizes[cell % sizes.length] += share));
  const order = tabulate(sizes.length, (group) => group).sort((a, b) => sizes[b] - sizes[a]);
  return reorder(memberships, order);
}

/** Orders the columns so that each keeps its meaning from one K to the next, and in minor modes. */
export function alignAcrossK(byK: readonly ModalAncestry[]): ModalAncestry[] {
  const aligned: ModalAncestry[] = [];
  for (const { modes, ...memberships } of byK) {
    const previous = aligned.at(-1);
    const sorted = largestFirst(memberships);
    const main = previous && previous.groups > 1 ? alignTo(previous, sorted) : sorted;
    const minor = modes?.minor.map((mode) => alignTo(main, mode));
    aligned.push(modes && minor ? { ...main, modes: { ...modes, minor } } : main);
  }
  return aligned;
}
