import { MAX_ALPHA, type Alpha } from "../../genetics/admixture-prior";
import { LANES } from "../../genetics/chains/chains";
import type { DriftPrior } from "../../genetics/correlated/prior";
import { GibbsRun, type ChainState } from "../../genetics/gibbs-run";
import { drawAdmixedLabels, drawUnmixedLabels } from "../../genetics/prior-draws";
import type { Sample } from "../../genetics/sample";
import { concatenate } from "../../inference/chain-summary";
import { varianceOfMean } from "../../inference/diagnostics";
import { integratePowers, ladderIsTooCoarse, type PowerPoint } from "../../inference/thermodynamic";
import { clamp, evenlySpaced, last, tabulate } from "../../numerics/arrays";
import type { Rng } from "../../numerics/random";
import { mean, sampleVariance } from "../../numerics/statistics";
import { TaskChain } from "../chain";
import type { Genotypes } from "../../genetics/genotypes";
import {
  driftPriorOf,
  plainEstimate,
  stepCost,
  TASK_COST,
  type Estimate,
  type Estimator,
  type Study,
} from "./estimate";
import { sampleTask } from "./tasks";

/** Noise alone gives a fall of this many standard errors in about one ladder in 10,000. */
const IMPOSSIBLE_FALL = 4.5;

export function drawStart(
  rng: Rng,
  sample: Sample,
  k: number,
  alpha: Alpha,
  power: number,
): ChainState {
  if (alpha === 0) return { power, alpha, labels: drawUnmixedLabels(rng, sample, k) };
  // A free α moves slowly under the prior, so that rung starts from a draw of it.
  const first = alpha !== "free" ? alpha : power === 0 ? MAX_ALPHA * rng.uniform() : 1;
  return { power, alpha: first, labels: drawAdmixedLabels(rng, sample, k, first) };
}

interface RungsInput {
  k: number;
  alpha: Alpha;
  powers: number[];
  states: ChainState[] | undefined;
  sweeps: number;
  prior?: DriftPrior;
}

export const rungsTask = sampleTask("rungs", (sample, input: RungsInput, rng) => {
  const { k, alpha, powers, sweeps, prior } = input;
  const starts =
    input.states ??
    powers.map((power) => ({
      ...drawStart(rng, sample, k, alpha, power),
      drift: prior && { prior },
    }));
  const run = new GibbsRun(sample, k, alpha, starts, rng);
  const traces = powers.map(() => new Float64Array(sweeps));
  const lastAlphas = new Float64Array(alpha === "free" ? sweeps : 0);
  for (let sweep = 0; sweep < sweeps; sweep++) {
    run.sweep({ exchangeLabels: false });
    traces.forEach((trace, chain) => (trace[sweep] = run.logLikelihood(chain)));
    if (alpha === "free") lastAlphas[sweep] = last(run.alphas);
  }
  const checkpoint = run.states();
  return { traces, lastAlphas, lastState: last(checkpoint), checkpoint };
});

/** The chains of one group of rungs, as far as they have run. */
interface Stretches {
  chain: TaskChain<Genotypes, ChainState[]>;
  sweeps: number;
  pieces: Omit<ReturnType<typeof rungsTask.run>, "checkpoint">[];
}

/** Thermodynamic integration as published: an independent chain at each evenly spaced power. */
export class PublishedEstimator implements Estimator {
  estimate: Estimate | null = null;
  readonly work;
  /** By group of rungs. A continuation lengthens these. */
  private readonly stretches: Stretches[] = [];

  constructor(
    private readonly study: Study,
    private readonly k: number,
  ) {
    const { rungs, burnIn, samples } = study.options;
    this.work = { done: 0, expected: rungs * (burnIn + samples) };
  }

  private async runRungs(powers: number[], group: number) {
    const { study, k } = this;
    const { alpha } = study;
    const { burnIn, samples, lambda } = study.options;
    const prior = driftPriorOf(study.options);
    const total = burnIn + samples;
    const perTask = clamp(
      Math.floor(TASK_COST / LANES / stepCost(study, k, alpha !== 0)),
      20,
      total,
    );
    const own = (this.stretches[group] ??= {
      chain: new TaskChain(study, `k${k}/rungs${group}`),
      sweeps: 0,
      pieces: [],
    });
    const { chain, pieces } = own;
    while (own.sweeps < total) {
      const sweeps = Math.min(perTask, total - own.sweeps);
      const input = { k, alpha, lambda, powers, sweeps, prior, states: chain.checkpoint };
      pieces.push(await chain.next(rungsTask, input));
      own.sweeps += sweeps;
      this.work.done += sweeps * powers.length;
      study.changed();
    }
    const traces = powers.map((_, at) => concatenate(pieces.map((piece) => piece.traces[at])));
    const alphas = concatenate(pieces.map((piece) => piece.lastAlphas));
    const points = traces.map((trace, at): PowerPoint => {
      const kept = trace.subarray(burnIn);
      const standardError = Math.sqrt(varianceOfMean(kept));
      return { power: powers[at], mean: mean(kept), variance: sampleVariance(kept), standardError };
    });
    return { points, alphas: alphas.subarray(burnIn), lastState: last(pieces).lastState };
  }

  async refine(): Promise<void> {
    const { rungs, burnIn, samples, precision = 0.1 } = this.study.options;
    this.work.expected = rungs * (burnIn + samples);
    const powers = evenlySpaced(0, 1, rungs);
    const groups = await Promise.all(
      tabulate(Math.ceil(rungs / LANES), (group) =>
        this.runRungs(powers.slice(group * LANES, (group + 1) * LANES), group),
      ),
    );
    const points = groups.flatMap((group) => group.points);
    const integral = integratePowers(points);
    const reasons = [];
    if (ladderIsTooCoarse(integral, Math.max(precision, 2 * integral.standardError))) {
      reasons.push(
        `The ladder is too coarse: its Riemann sums lie ${(integral.upper - integral.lower).toFixed(1)} apart, and the standard error does not include that. Use --method auto, or more rungs.`,
      );
    }
    if (integral.steepestFall > IMPOSSIBLE_FALL) {
      reasons.push(
        "The mean log likelihood falls between two rungs, so some chains are stuck. Use --method auto.",
      );
    }
    const { alphas, lastState } = last(groups);
    this.estimate = {
      ...plainEstimate,
      k: this.k,
      logEvidence: integral.trapezoid,
      standardError: integral.standardError,
      exactness: "mcmc",
      estimator: "thermodynamic-integration",
      reasons,
      sweeps: this.work.done,
      riemannBounds: [integral.lower, integral.upper],
      curve: points.map(({ power, mean, standardError }) => {
        return { power, meanLogLikelihood: mean, standardError };
      }),
      alphas: Array.from(alphas, (value) => ({ value, weight: 1 / alphas.length })),
      draws: tabulate(LANES, () => lastState),
    };
    this.study.changed();
  }
}
