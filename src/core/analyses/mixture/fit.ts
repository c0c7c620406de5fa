import { InputError } from "../../input-error";
import type { Draw } from "../../mixtures/model";
import { subsetCost } from "../../mixtures/subsets/subsets";
import { summariseDraws } from "../../mixtures/summary";
import { tabulate } from "../../numerics/arrays";
import { byCells, MOST_CELL_COMPONENTS } from "./cells";
import { fitByParticles } from "./fallback";
import type { MixtureOptions } from "./options";
import { pooled } from "./pooled";
import type { MixtureFit } from "./result";
import { byBoundingChain, byClosedForm, bySubsets } from "./small-samples";
import { modelTask, mostComponents, type Posterior, type Study } from "./study";

/** In rough nanoseconds: what `auto` will spend on the recursion over subsets. */
const SUBSET_BUDGET = 1.5e10;

export type Fit = Omit<MixtureFit, "probability" | "probabilityError"> & { doubts: string[] };

export const summaryTask = modelTask(
  "summary",
  (sample, model, input: { draws: Draw[]; at: number[]; batches: number | null }, rng) =>
    summariseDraws(sample, model, input.draws, input, rng),
);

async function byParticles({
  perform,
  key,
  prior,
  model,
  sample,
  draws,
  report,
}: Study): Promise<Posterior> {
  const found = await fitByParticles(
    perform,
    `${key}/particles`,
    { prior, model, points: sample.x.length, draws },
    report,
  );
  return { method: "particles", ...found };
}

/**
 * The posterior by the chosen method, or why it could not be exact.
 * @param cellsFailed Whether they did for a smaller model, after which a larger one has no chance.
 */
async function findExactly(
  study: Study,
  { method, budget }: MixtureOptions,
  cellsFailed: boolean,
): Promise<Posterior | string> {
  const { sample, model } = study;
  if (mostComponents(model) === 1) return byClosedForm(study);
  if (method === "bounding-chain") return byBoundingChain(study);
  if (method === "particles") return "The particle filter was chosen.";
  if (
    method === "subsets" ||
    (method === "auto" && subsetCost(sample.x.length, model) < SUBSET_BUDGET)
  ) {
    return bySubsets(study);
  }
  if (mostComponents(model) > MOST_CELL_COMPONENTS) {
    return `Exact draws reach at most ${MOST_CELL_COMPONENTS} components in a sample of this size.`;
  }
  const posterior = cellsFailed ? null : await byCells(study, budget);
  if (posterior === null && method === "cells") {
    throw new InputError({
      cause: `rejection over cells cannot reach ${mostComponents(model)} components on these data within the work budget`,
      remedy: "Use --method auto, which falls back on the particle filter, or raise --budget.",
    });
  }
  return posterior ?? "Exact draws were beyond the work budget; --budget raises it.";
}

function countComponents(
  slots: number,
  { draws, countProbabilities }: Posterior,
): MixtureFit["componentCount"] {
  return tabulate(slots, (fewer) => {
    const probability = draws.filter((draw) => draw.length === fewer + 1).length / draws.length;
    // Half a draw either way keeps a count that was never seen from claiming no error.
    const smoothed = (probability * draws.length + 0.5) / (draws.length + 1);
    const standardError = slots === 1 ? 0 : Math.sqrt((smoothed * (1 - smoothed)) / draws.length);
    return {
      components: fewer + 1,
      ...(countProbabilities?.[fewer + 1] ?? { probability, standardError }),
    };
  });
}

/** A model's posterior, and why it is not exact if it is not. */
export interface Sampled {
  posterior: Posterior;
  inexactBecause: string | null;
}

export async function sampleModel(
  study: Study,
  options: MixtureOptions,
  cellsFailed: boolean,
): Promise<Sampled> {
  const exact = await findExactly(study, options, cellsFailed);
  if (typeof exact !== "string") return { posterior: exact, inexactBecause: null };
  return { posterior: await byParticles(study), inexactBecause: exact };
}

/** Brings a posterior up to `study.draws`. A particle filter cannot be added to, and runs anew. */
export async function sampleMore(
  study: Study,
  options: MixtureOptions,
  earlier: Sampled,
): Promise<Sampled> {
  const { posterior, inexactBecause } = earlier;
  const draws = study.draws - posterior.draws.length;
  if (draws <= 0) return earlier;
  if (inexactBecause !== null) return { posterior: await byParticles(study), inexactBecause };
  const more = await findExactly({ ...study, draws }, options, false);
  if (typeof more !== "string") return { posterior: pooled(posterior, more), inexactBecause };
  throw new InputError({
    cause: `more exact draws of ${mostComponents(study.model)} components were beyond the work budget`,
    remedy: "Start a new run with a higher --budget.",
  });
}

export async function fitSampled(
  study: Study,
  options: MixtureOptions,
  { posterior, inexactBecause }: Sampled,
): Promise<Fit> {
  const { perform, key, sample, prior, model } = study;
  const { draws, batches = null, doubts = [], rejection = null, bridge = null } = posterior;
  const logJacobian = -sample.x.length * Math.log(sample.scale);
  return {
    ...(model.kind === "fixed"
      ? { components: model.components }
      : { maxComponents: model.slots, componentCount: countComponents(model.slots, posterior) }),
    logEvidence: posterior.logEvidence + logJacobian,
    standardError: posterior.standardError,
    exactness: inexactBecause === null ? "exact" : "mcmc",
    method: posterior.method,
    converged: doubts.length === 0,
    inexactBecause,
    draws: draws.length,
    rejection,
    bridge: bridge && { ...bridge, logEvidence: bridge.logEvidence + logJacobian },
    doubts,
    ...(await perform(summaryTask, `${key}/summary`, {
      prior,
      model,
      draws,
      batches,
      at: options.at ?? [],
    })),
  };
}

/** @deprecated Use `sampleModel` and `fitSampled`, between which more draws can be added. */
export const fitModel = async (
  study: Study,
  options: MixtureOptions,
  cellsFailed: boolean,
): Promise<Fit> => fitSampled(study, options, await sampleModel(study, options, cellsFailed));
