import type { GammaFactor } from "../../genetics/pca/gamma-factor";
import { OrderedBounds } from "../../genetics/pca/ordered-bounds";
import { OrderedRejection } from "../../genetics/pca/ordered-rejection";
import { summariseDraws, type ParameterSummary } from "../../inference/chain-summary";
import { coupleFromThePast, NoCoalescence, stepsToCoalesce } from "../../inference/coupling";
import { InputError } from "../../input-error";
import { clamp, tabulate } from "../../numerics/arrays";
import type { Run, Task } from "../analysis";
import type { PcaOptions } from "./options";

/** Coordinates that coupling updates in about a second. */
const UPDATES_PER_TASK = 1e5;
const MOST_UPDATES_PER_DRAW = 1e5;
/** The gap between the paths shrinks geometrically, so this multiple of the usual time is never met. */
const PATIENCE = 200;
/** Each task of rejection builds its bins anew, so the tasks are large. */
const DRAWS_PER_TASK = 1000;
const MOST_PROPOSALS_PER_DRAW = 100;

interface Batch {
  factors: GammaFactor[];
  count: number;
}

function unlessStalled<Value>(couple: () => Value): Value {
  try {
    return couple();
  } catch (error) {
    if (!(error instanceof NoCoalescence)) throw error;
    throw new InputError({
      cause: "--method coupling stalls, because the variances of these components overlap",
      remedy: "Leave --method out, or give fewer --components.",
    });
  }
}

export const couplingPilotTask: Task<unknown, GammaFactor[], number> = {
  name: "coupling-pilot",
  run: (_, factors, rng) =>
    unlessStalled(() =>
      stepsToCoalesce(rng, new OrderedBounds(factors), MOST_UPDATES_PER_DRAW / factors.length),
    ),
};

export const couplingTask: Task<unknown, Batch & { sweeps: number }, number[][]> = {
  name: "coupling",
  run(_, { factors, count, sweeps }, rng) {
    const bounds = new OrderedBounds(factors);
    const draw = () => coupleFromThePast(rng, bounds, PATIENCE * sweeps, sweeps);
    return unlessStalled(() => tabulate(count, draw));
  },
};

export const rejectionTask: Task<unknown, Batch, number[][]> = {
  name: "rejection",
  run(_, { factors, count }, rng) {
    const sampler = new OrderedRejection(factors);
    const draws: number[][] = [];
    for (let tried = 0; draws.length < count; tried++) {
      if (tried > MOST_PROPOSALS_PER_DRAW * (draws.length + 20)) {
        throw new InputError({
          cause: `the data and the prior leave no room for ${factors.length - 1} variances above the noise`,
          remedy: "Give fewer --components, or leave --prior-shape and --prior-scale out.",
        });
      }
      const draw = sampler.propose(rng);
      if (draw !== null) draws.push(draw);
    }
    return draws;
  },
};

/** Gives the variance of each factor's precision, over that many exact draws. It keeps its draws. */
export async function varianceSampler(
  run: Run<unknown, PcaOptions, never>,
  factors: GammaFactor[],
): Promise<(draws: number) => Promise<ParameterSummary[]>> {
  const { method } = run.options;
  const sweeps = method === "coupling" ? await run.perform(couplingPilotTask, "pilot", factors) : 0;
  const size =
    method === "coupling"
      ? clamp(Math.floor(UPDATES_PER_TASK / (sweeps * factors.length)), 1, DRAWS_PER_TASK)
      : DRAWS_PER_TASK;
  const task = method === "coupling" ? couplingTask : rejectionTask;
  const precisions: number[][] = [];
  return async (draws) => {
    const lacking = draws - precisions.length;
    const started = tabulate(Math.ceil(lacking / size), (batch) => {
      const count = Math.min(size, lacking - batch * size);
      return run.perform(task, `draws/${batch}`, { factors, count, sweeps });
    });
    for (const pending of started) {
      const fraction = 0.8 + (0.2 * precisions.length) / draws;
      run.progress({ fraction, message: "Drawing the variances" });
      precisions.push(...(await pending));
    }
    return factors.map((_, i) => summariseDraws(precisions.map((draw) => 1 / draw[i])));
  };
}
