import type { Alpha } from "../../../genetics/admixture-prior";
import {
  alleleCounter,
  drawExplicitLogLikelihood,
} from "../../../genetics/comparison/explicit-likelihood";
import {
  climb,
  parametersNear,
  type Parameters,
} from "../../../genetics/comparison/maximum-likelihood";
import type { DriftPrior } from "../../../genetics/correlated/prior";
import { GibbsRun, type ChainState } from "../../../genetics/gibbs-run";
import { AlignedMean } from "../../../inference/relabel";
import { tabulate } from "../../../numerics/arrays";
import { drawStart } from "../published";
import { sampleTask } from "../tasks";

/** The best place that a chain has found to start EM from. */
interface Lead {
  logLikelihood: number;
  parameters: Parameters;
}

export interface Replicates {
  states: ChainState[];
  leads: (Lead | null)[];
}

interface ReplicatesInput {
  k: number;
  alpha: Alpha;
  prior: DriftPrior | undefined;
  count: number;
  from: Replicates | undefined;
  sweeps: number;
  /** False during burn-in. */
  record: boolean;
  /** The likelihood has many local maxima, so at these sweeps a few steps of EM are tried aside. */
  trials: number[];
  /** The last stretch also gives each chain's start for EM. */
  isLast: boolean;
}

const SWEEPS_PER_ANCESTRY = 5;
export const TRIAL_STEPS = 15;

/** A stretch of plain Gibbs chains at the posterior, which begin at random allocations. */
export const replicatesTask = sampleTask("replicates", (sample, input: ReplicatesInput, rng) => {
  const { k, alpha, prior, count, sweeps, record, trials, isLast } = input;
  // Most draws of F from its prior are too small for any structure to form, so it starts at the mean.
  const drift = prior && { prior, logDrifts: new Float64Array(k).fill(Math.log(prior.mean)) };
  const states =
    input.from?.states ??
    tabulate(count, () => ({ ...drawStart(rng, sample, k, alpha, 1), drift }));
  const run = new GibbsRun(sample, k, alpha, states, rng);
  const leads = input.from?.leads.slice() ?? states.map(() => null);
  const records = tabulate(record ? count : 0, (at) => ({
    countAlleles: alleleCounter(sample, k, states[at].labels, alpha !== 0),
    collapsed: new Float64Array(sweeps),
    explicit: new Float64Array(sweeps),
    ancestry: new AlignedMean(k),
  }));
  for (let sweep = 0; sweep < sweeps; sweep++) {
    run.sweep({ exchangeLabels: false });
    const current = record ? run.states() : [];
    records.forEach(({ countAlleles, collapsed, explicit, ancestry }, at) => {
      collapsed[sweep] = run.logLikelihood(at);
      explicit[sweep] = drawExplicitLogLikelihood(
        rng,
        sample,
        k,
        current[at],
        countAlleles(current[at].labels),
      );
      if (sweep % SWEEPS_PER_ANCESTRY === 0) ancestry.add(run.chains.ancestry(at));
      if (!trials.includes(sweep)) return;
      const near = parametersNear(sample, k, current[at].labels, alpha !== 0);
      const trial = climb(sample, k, near, TRIAL_STEPS);
      if (trial.logLikelihood > (leads[at]?.logLikelihood ?? -Infinity)) leads[at] = trial;
    });
  }
  return {
    records: records.map(({ collapsed, explicit, ancestry }) => ({
      collapsed,
      explicit,
      memberships: ancestry.mean(),
    })),
    starts: isLast ? (leads as Lead[]) : [],
    checkpoint: { states: run.states(), leads },
  };
});

export const climbTask = sampleTask(
  "climb",
  (sample, { k, from, steps }: { k: number; from: Parameters; steps: number }) => {
    const { parameters, ...maximum } = climb(sample, k, from, steps);
    return { ...maximum, checkpoint: parameters };
  },
);
