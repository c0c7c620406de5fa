import type { Alpha } from "../../../genetics/admixture-prior";
import { LANES } from "../../../genetics/chains/chains";
import {
  criteria,
  lnPOf,
  modelSize,
  momentsOf,
  type Criteria,
  type ReplicateMoments,
} from "../../../genetics/comparison/criteria";
import { evanno, type Evanno } from "../../../genetics/comparison/evanno";
import { explicitLikelihoodOfOne } from "../../../genetics/comparison/explicit-likelihood";
import type { Parameters } from "../../../genetics/comparison/maximum-likelihood";
import { puechmaille, type Puechmaille } from "../../../genetics/comparison/puechmaille";
import type { Genotypes } from "../../../genetics/genotypes";
import { logEvidenceOfOne } from "../../../genetics/likelihood";
import { sampleOf, type Sample } from "../../../genetics/sample";
import { consensusOf, type Memberships } from "../../../inference/relabel";
import { bestBy, clamp, tabulate } from "../../../numerics/arrays";
import { sum } from "../../../numerics/statistics";
import { TaskChain } from "../../chain";
import { climbTask, replicatesTask, TRIAL_STEPS, type Replicates } from "./comparison-tasks";
import { alphaOf, driftPriorOf, stepCost, TASK_COST } from "../estimate";
import type { Stage } from "./stage";

export interface ComparisonRow extends Criteria {
  k: number;
  /** False if the best EM run was still climbing when its steps ran out. */
  maximumSettled: boolean;
}

export const CRITERIA = ["logHarmonicMean", "lK", "aic", "bic", "dicS", "dicG"] as const;
export type Criterion = (typeof CRITERIA)[number];

export interface Comparison {
  rows: ComparisonRow[];
  /** The K that each statistic prefers, out of those asked for. */
  best: Record<Criterion, number>;
  evanno: Evanno;
  /** Null without two sampling sites. */
  puechmaille: Puechmaille | null;
}

interface Fit {
  k: number;
  replicates: { moments: ReplicateMoments; memberships: Memberships }[];
  maximum: { logLikelihood: number; settled: boolean };
}

const MOST_TRIALS = 40;
/** For one run: about a second. */
const TRIALS_BUDGET_COST = 1e9;
const MOST_EM_STARTS = 4;
const MOST_EM_STEPS = 5000;
/** For one start: about ten seconds. */
const EM_BUDGET_COST = 1e10;

/** About the nanoseconds of one pass over the gene copies in plain code. */
const passCost = (sample: Sample, k: number) =>
  4 * k * sample.alleleOf.length + 250 * k * (sample.locusOf.length + sample.individuals);

/** Likewise, of drawing and scoring parameters. Without admixture few copies are visited. */
export const drawCost = (sample: Sample, k: number, admixed: boolean) =>
  admixed ? passCost(sample, k) : 250 * k * sample.locusOf.length;

/** The sweeps at which a run tries EM: evenly spread, ending at the last, and fewer for large data. */
function trialSweeps(sample: Sample, k: number, samples: number): number[] {
  const affordable = TRIALS_BUDGET_COST / (TRIAL_STEPS * passCost(sample, k));
  const count = Math.round(clamp(Math.min(affordable, samples / 10), 1, MOST_TRIALS));
  return tabulate(count, (at) => Math.ceil(((at + 1) * samples) / count) - 1);
}

/** At K = 1 with independent frequencies all has a closed form, so the replicates are alike. */
function fitOfOne(sample: Sample, count: number): Fit {
  const { mean, variance, maximum } = explicitLikelihoodOfOne(sample);
  const replicate = {
    moments: { logHarmonicMean: logEvidenceOfOne(sample), mean, variance },
    memberships: { groups: 1, values: new Float64Array(sample.individuals).fill(1) },
  };
  return {
    k: 1,
    replicates: tabulate(count, () => replicate),
    maximum: { logLikelihood: maximum, settled: true },
  };
}

/** Independent runs at one K, as a user of STRUCTURE would make them, and EM from the best that they saw. */
class Replication {
  private readonly alpha: Alpha;

  constructor(
    private readonly stage: Stage,
    private readonly sample: Sample,
    private readonly k: number,
    private readonly spend: (sweeps: number) => void,
  ) {
    this.alpha = k === 1 ? 0 : alphaOf(stage.options);
  }

  private async runGroup(group: number, count: number) {
    const { stage, sample, k, alpha } = this;
    const { lambda, replicateBurnIn, replicateSamples } = stage.options;
    const prior = driftPriorOf(stage.options);
    const chain = new TaskChain<Genotypes, Replicates>(stage, `comparison/k${k}/runs${group}`);
    const allTrials = trialSweeps(sample, k, replicateSamples);
    const advance = async (total: number, record: boolean) => {
      const cost =
        stepCost({ sample, options: stage.options }, k, alpha !== 0) +
        (record ? drawCost(sample, k, alpha !== 0) : 0);
      const tasks = Math.ceil(total / Math.max(20, TASK_COST / LANES / cost));
      const pieces = [];
      for (let task = 0, done = 0; task < tasks; task++) {
        const sweeps = Math.floor((total + task) / tasks);
        const input = { k, alpha, prior, lambda, count, sweeps, record, from: chain.checkpoint };
        const trials = allTrials.map((at) => at - done).filter((at) => at >= 0 && at < sweeps);
        done += sweeps;
        const isLast = record && task === tasks - 1;
        pieces.push(await chain.next(replicatesTask, { ...input, trials, isLast }));
        this.spend(sweeps * count);
      }
      return pieces;
    };
    await advance(replicateBurnIn, false);
    const pieces = await advance(replicateSamples, true);
    return tabulate(count, (at) => {
      const parts = pieces.map(({ records }) => records[at]);
      const joined = (trace: "collapsed" | "explicit") =>
        Float64Array.from(parts.flatMap((part) => [...part[trace]]));
      return {
        moments: momentsOf(joined("collapsed"), joined("explicit")),
        memberships: consensusOf(parts.map((part) => part.memberships)),
        start: pieces.at(-1)!.starts[at],
      };
    });
  }

  private async climbFrom(start: Parameters, key: string): Promise<Fit["maximum"]> {
    const { stage, sample, k } = this;
    const cost = passCost(sample, k);
    const steps = Math.round(clamp(TASK_COST / cost, 5, MOST_EM_STEPS));
    const chain = new TaskChain<Genotypes, Parameters>(stage, key);
    for (let left = clamp(EM_BUDGET_COST / cost, 50, MOST_EM_STEPS); ;) {
      const from = chain.hasStarted ? chain.checkpoint! : start;
      const maximum = await chain.next(climbTask, { k, lambda: sample.lambda, from, steps });
      if (maximum.settled || (left -= steps) <= 0) return maximum;
    }
  }

  async fit(): Promise<Fit> {
    const { k } = this;
    const count = this.stage.options.replicates;
    const groups = await Promise.all(
      tabulate(Math.ceil(count / LANES), (group) =>
        this.runGroup(group, Math.min(LANES, count - group * LANES)),
      ),
    );
    const replicates = groups.flat();
    const maxima = await Promise.all(
      replicates
        .toSorted((a, b) => b.start.logLikelihood - a.start.logLikelihood)
        .slice(0, MOST_EM_STARTS)
        .map(({ start }, at) => this.climbFrom(start.parameters, `comparison/k${k}/maximum${at}`)),
    );
    return { k, replicates, maximum: bestBy(maxima, ({ logLikelihood }) => logLikelihood) };
  }
}

function summarise({ data, options }: Stage, sample: Sample, fits: Fit[]): Comparison {
  const rows = fits.map(({ k, replicates, maximum }) => ({
    k,
    ...criteria(
      replicates.map(({ moments }) => moments),
      maximum.logLikelihood,
      modelSize(data, sample, k, options.model === "admixture"),
    ),
    maximumSettled: maximum.settled,
  }));
  const best = CRITERIA.map((name) => {
    const sign = name === "logHarmonicMean" ? 1 : -1;
    return [name, bestBy(rows, (row) => sign * row[name]).k];
  });
  return {
    rows,
    best: Object.fromEntries(best),
    evanno: evanno(
      fits.map(({ k, replicates }) => ({ k, values: replicates.map((run) => lnPOf(run.moments)) })),
    ),
    puechmaille: puechmaille(
      fits.map(({ k, replicates }) => ({ k, runs: replicates.map((run) => run.memberships) })),
      Array.from(sample.positions, (position) => data.populations?.[position] ?? null),
      options.membershipThreshold,
    ),
  };
}

/** The heuristics for K that other programs report. None of them enters the evidence. */
export async function compareHeuristics(stage: Stage): Promise<Comparison> {
  const { k: ks, lambda, replicates, replicateBurnIn, replicateSamples } = stage.options;
  const sample = sampleOf(stage.data, lambda);
  const isClosed = (k: number) => k === 1 && !driftPriorOf(stage.options);
  const work =
    sum(ks.filter((k) => !isClosed(k))) * replicates * (replicateBurnIn + replicateSamples);
  let done = 0;
  const fits = await Promise.all(
    ks.map(async (k) => {
      if (isClosed(k)) return fitOfOne(sample, replicates);
      const spend = (sweeps: number) =>
        stage.progress((done += k * sweeps) / work, "Running replicates for the comparison table");
      return new Replication(stage, sample, k, spend).fit();
    }),
  );
  return summarise(stage, sample, fits);
}
