import type { Alpha } from "../../genetics/admixture-prior";
import type { Genotypes } from "../../genetics/genotypes";
import { MOST_PLOIDY, ploidyOf } from "../../genetics/panel/layout";
import type { Sample } from "../../genetics/sample";
import { evidenceBound, type FractionalAllocation } from "../../genetics/variational/bound";
import { concludeFit } from "../../genetics/variational/conclude";
import {
  hasSettled,
  improveFit,
  PASSES_PER_CYCLE,
  startFit,
  type VariationalFit,
} from "../../genetics/variational/fit";
import { InputError } from "../../input-error";
import { TaskChain } from "../chain";
import { driftPriorOf, plainEstimate, TASK_COST, type Estimator, type Study } from "./estimate";
import type { StructureOptions } from "./options";
import { sampleTask } from "./tasks";

/** Beyond this many gene copies, the default budget cannot even pay for a ladder with admixture. */
const MOST_SAMPLED_COPIES = 250_000;
/**
 * Left free, α sinks far below the truth, because the bound is tightest where nobody is mixed. At ½
 * an individual's weights are its expected counts, as in maximum likelihood.
 */
const NEUTRAL_ALPHA = 0.5;
export const USUAL_CYCLES = 20;
export const MOST_CYCLES = 60;

export const fittingAlpha = (alpha: Alpha): number => (alpha === "free" ? NEUTRAL_ALPHA : alpha);

/** In the units of `sweepCost`. */
export const cycleCost = ({ individuals, locusOf }: Sample, k: number): number =>
  PASSES_PER_CYCLE * locusOf.length * (0.4 * (k + 2) * individuals + 60 * k);

const fitsModel = (options: StructureOptions) =>
  options.model === "admixture" && !driftPriorOf(options);

export function isVariational(sample: Sample, options: StructureOptions): boolean {
  if (options.method !== "auto") return options.method === "variational";
  const isTooLarge = sample.alleleOf.length > MOST_SAMPLED_COPIES && options.budget === undefined;
  return isTooLarge && fitsModel(options) && ploidyOf(sample) <= MOST_PLOIDY;
}

export function checkVariational(sample: Sample, options: StructureOptions): void {
  if (!isVariational(sample, options)) return;
  if (!fitsModel(options)) {
    throw new InputError({
      cause: "the variational method is only for admixture with independent allele frequencies",
      remedy: "Use --method auto, or --model admixture with --frequencies independent.",
    });
  }
  if (ploidyOf(sample) > MOST_PLOIDY) {
    throw new InputError({
      cause: `the variational method takes a ploidy of at most ${MOST_PLOIDY}`,
      remedy: "Use --method auto.",
    });
  }
  if (options.sandwich) {
    throw new InputError({
      cause:
        "only a bound on the evidence is computed here, so --sandwich has no estimate to check",
      remedy: "Leave out --sandwich, or use --method auto on fewer loci (--thin).",
    });
  }
}

interface FitInput {
  k: number;
  alpha: number;
  fit: VariationalFit | undefined;
  cycles: number;
  isLast: boolean;
}

export const variationalTask = sampleTask("variational", (sample, input: FitInput, rng) => {
  const { k, alpha } = input;
  const start = input.fit ?? startFit(sample, k, rng);
  const { fit, cycles } = improveFit(sample, k, alpha, start, input.cycles);
  const isSettled = hasSettled(fit);
  const conclusion = isSettled || input.isLast ? concludeFit(sample, k, alpha, fit) : null;
  return { cycles, isSettled, conclusion, checkpoint: conclusion ? undefined : fit };
});

async function fitAt(study: Study, k: number, work: Estimator["work"]) {
  const chain = new TaskChain<Genotypes, VariationalFit | undefined>(study, `k${k}/variational`);
  const perTask = Math.ceil((2 * TASK_COST) / cycleCost(study.sample, k));
  const model = { k, alpha: fittingAlpha(study.alpha), lambda: study.options.lambda };
  for (let left = MOST_CYCLES; ;) {
    const input = { ...model, cycles: Math.min(perTask, left), isLast: left <= perTask };
    const piece = await chain.next(variationalTask, { ...input, fit: chain.checkpoint });
    left -= piece.cycles;
    work.done += piece.cycles * PASSES_PER_CYCLE;
    work.expected = piece.conclusion ? work.done : Math.max(work.expected, 1.2 * work.done);
    study.changed();
    if (piece.conclusion) return { ...piece.conclusion, isSettled: piece.isSettled };
  }
}

export const ONLY_A_BOUND =
  "The evidence was not reached: the value is a lower bound, and may lie thousands of nats below it.";
export const UNSETTLED = "The fit was still improving when it stopped, so its ancestry is rough.";

/** Approximate ancestry for each K, with a lower bound in place of the evidence. */
export function variationalEstimators(study: Study, ks: number[]): Estimator[] {
  const works = ks.map(() => ({ done: 0, expected: USUAL_CYCLES * PASSES_PER_CYCLE }));
  let fits: ReturnType<typeof fitAt>[] | undefined;
  return ks.map((k, at) => {
    const estimator = {
      estimate: null as Estimator["estimate"],
      work: works[at],
      async refine() {
        fits ??= ks.map((each, own) => fitAt(study, each, works[own]));
        // What was found with fewer populations is an allocation at this K too.
        const known = await Promise.all(fits.slice(0, at + 1));
        const boundFrom = (allocation: FractionalAllocation) =>
          evidenceBound(study.sample, k, study.alpha, allocation);
        const bound = Math.max(...known.flatMap(({ allocations }) => allocations.map(boundFrom)));
        estimator.estimate = {
          ...plainEstimate,
          k,
          logEvidence: bound,
          standardError: NaN,
          lowerBound: bound,
          exactness: "approximate",
          estimator: "variational-bound",
          reasons: known[at].isSettled ? [ONLY_A_BOUND] : [ONLY_A_BOUND, UNSETTLED],
          sweeps: works[at].done,
          ancestry: known[at].ancestry,
        };
      },
    };
    return estimator;
  });
}
