import type { Alpha } from "../../genetics/admixture-prior";
import { drawExplicitLogLikelihood } from "../../genetics/comparison/explicit-likelihood";
import {
  climb,
  parametersNear,
  type Parameters,
} from "../../genetics/comparison/maximum-likelihood";
import { GibbsRun, type ChainState } from "../../genetics/gibbs-run";
import { AlignedMean } from "../../inference/relabel";
import { tabulate } from "../../numerics/arrays";
import { drawStart } from "./published";
import { sampleTask } from "./tasks";

interface ReplicatesInput {
  k: number;
  alpha: Alpha;
  count: number;
  states: ChainState[] | undefined;
  sweeps: number;
  /** False during burn-in. */
  record: boolean;
  /** The last stretch also gives each chain's start for EM. */
  isLast: boolean;
}

const SWEEPS_PER_ANCESTRY = 5;

/** A stretch of plain Gibbs chains at the posterior, which begin at random allocations. */
export const replicatesTask = sampleTask("replicates", (sample, input: ReplicatesInput, rng) => {
  const { k, alpha, count, sweeps, record, isLast } = input;
  const states = input.states ?? tabulate(count, () => drawStart(rng, sample, k, alpha, 1));
  const run = new GibbsRun(sample, k, alpha, states, rng);
  const { chains, alphas } = run;
  const records = tabulate(record ? count : 0, () => ({
    collapsed: new Float64Array(sweeps),
    explicit: new Float64Array(sweeps),
    ancestry: new AlignedMean(k),
  }));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    run.sweep({ exchangeLabels: false });
    records.forEach(({ collapsed, explicit, ancestry }, at) => {
      collapsed[sweep] = chains.logLikelihood(at);
      explicit[sweep] = drawExplicitLogLikelihood(rng, sample, k, alphas[at], chains.labels(at));
      if (sweep % SWEEPS_PER_ANCESTRY === 0) ancestry.add(chains.ancestry(at));
    });
  }
  const checkpoint = run.states();
  return {
    records: records.map(({ ancestry, ...traces }) => ({
      ...traces,
      memberships: ancestry.mean(),
    })),
    starts: isLast
      ? checkpoint.map(({ labels }) => parametersNear(sample, k, labels, alpha !== 0))
      : [],
    checkpoint,
  };
});

export const climbTask = sampleTask(
  "climb",
  (sample, { k, from, steps }: { k: number; from: Parameters; steps: number }) => {
    const { parameters, ...maximum } = climb(sample, k, from, steps);
    return { ...maximum, checkpoint: parameters };
  },
);
