import type { Genotypes } from "../../genetics/genotypes";
import { sampleOf } from "../../genetics/sample";
import type { Memberships } from "../../inference/relabel";
import { clamp } from "../../numerics/arrays";
import { sum } from "../../numerics/statistics";
import type { Run } from "../analysis";
import { assemble } from "./assemble";
import { automaticEstimators } from "./automatic";
import {
  alphaOf,
  COARSE_PRECISION,
  driftPriorOf,
  precisionFor,
  stepCost,
  studyAt,
  type Estimate,
  type Estimator,
  type Study,
} from "./estimate";
import { canEnumerate, closedForm, enumerations } from "./exact";
import type { StructureOptions } from "./options";
import { PublishedEstimator } from "./published";
import type { StructureResult } from "./result";
import { ancestryTask } from "./tasks";
import { isVariational, variationalEstimators } from "./variational";

/** In the order of K: only the smallest values have a closed form, or can be enumerated. */
function chooseEstimators(study: Study): Estimator[] {
  const { options, sample, alpha } = study;
  const isIndependent = !driftPriorOf(options);
  const trivial = options.k.filter((k) => (k === 1 && isIndependent) || sample.individuals === 0);
  const open = options.k.slice(trivial.length);
  const closed = trivial.map((k) => closedForm(study, k));
  if (options.method === "ti")
    return [...closed, ...open.map((k) => new PublishedEstimator(studyAt(study, k), k))];
  if (isVariational(sample, options)) return [...closed, ...variationalEstimators(study, open)];
  const small = open.filter((k) => isIndependent && canEnumerate(sample, alpha, k));
  return [
    ...closed,
    ...enumerations(study, small),
    ...automaticEstimators(study, open.slice(small.length)),
  ];
}

async function estimateAncestry(
  study: Study,
  { k, draws, sweeps: spent, ancestry }: Estimate,
): Promise<Memberships> {
  const { perform, sample, alpha, options } = study;
  if (ancestry) return ancestry;
  if (k === 1 || draws.length === 0) {
    return { groups: k, values: new Float64Array(sample.individuals * k).fill(1 / k) };
  }
  // A small part of the work that the evidence took, and at most a few seconds.
  const affordable = Math.min(spent / 40 || Infinity, 3e9 / stepCost(study, k, alpha !== 0));
  const sweeps = Math.round(clamp(affordable / draws.length, 12, 400));
  const input = { k, alpha, lambda: options.lambda, starts: draws, sweeps };
  return perform(ancestryTask, `k${k}/ancestry/${spent}`, input);
}

export async function conductStructure(
  run: Run<Genotypes, StructureOptions, StructureResult>,
): Promise<StructureResult> {
  const { data } = run;
  // A copy that every estimator shares, so that a continuation can move its goals.
  const options = { ...run.options };
  const study: Study = {
    perform: (...call) => run.perform(...call),
    options,
    sample: sampleOf(data, options.lambda),
    alpha: alphaOf(options),
    changed: () => run.progress(progress(), () => resultSoFar(false)),
  };
  const tracks = chooseEstimators(study).map((estimator, at) => ({
    estimator,
    k: options.k[at],
    precision: Infinity,
    ancestry: null as { of: number; memberships: Memberships } | null,
  }));
  const estimates = () => tracks.flatMap(({ estimator }) => estimator.estimate ?? []);
  const resultSoFar = (isFinal: boolean) => {
    const ancestries = tracks.flatMap(({ ancestry }) => ancestry?.memberships ?? []);
    return assemble(data, study, estimates(), ancestries, isFinal);
  };
  const progress = () => {
    const total = (part: "done" | "expected") =>
      sum(tracks.map(({ estimator, k }) => k * estimator.work[part]));
    const busy = tracks.filter(({ estimator: { work } }) => work.done < work.expected);
    return {
      fraction: Math.min(0.99, total("done") / (total("expected") || 1)),
      message:
        busy.length > 0
          ? `Working on K = ${busy.map(({ k }) => k).join(", ")}`
          : "Estimating ancestry",
    };
  };

  async function reachGoals(): Promise<StructureResult> {
    // Every K gets a rough figure first; only then is it known which of them need a fine one.
    let targets = tracks.map(() => options.precision ?? COARSE_PRECISION);
    study.changed();
    while (tracks.some((track, at) => targets[at] < track.precision)) {
      await Promise.all(
        tracks.map(async (track, at) => {
          if (targets[at] >= track.precision) return;
          await track.estimator.refine((track.precision = targets[at]));
          const estimate = track.estimator.estimate!;
          if (track.ancestry?.of === estimate.sweeps) return;
          track.ancestry = {
            of: estimate.sweeps,
            memberships: await estimateAncestry(study, estimate),
          };
          study.changed();
        }),
      );
      targets = estimates().map((estimate, _, all) => precisionFor(estimate, all, options));
    }
    return resultSoFar(true);
  }

  run.offerMore?.(({ precision, budget, samples }) => {
    Object.assign(options, { precision, budget, samples });
    for (const track of tracks) track.precision = Infinity;
    return reachGoals();
  });
  return reachGoals();
}
