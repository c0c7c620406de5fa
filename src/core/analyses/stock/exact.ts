import { OriginBounds } from "../../genetics/stock/bounding-chain";
import { drawShares } from "../../genetics/stock/gibbs";
import type { Likelihoods } from "../../genetics/stock/likelihood";
import { envelopeOf, proposeShares, type Envelope } from "../../genetics/stock/rejection";
import { concatenate } from "../../inference/chain-summary";
import { coupleFromThePast, NoCoalescence, stepsToCoalesce } from "../../inference/coupling";
import { InputError } from "../../input-error";
import { bestBy, clamp, tabulate } from "../../numerics/arrays";
import type { Task } from "../analysis";
import type { ExactMethod } from "./result";
import { WORK_PER_TASK, type Study } from "./study";

const PILOT_DRAWS = 8;
/** Coalescence times have geometric tails, so this many times the usual one is never met. */
const PATIENCE = 200;
/** Few enough to share the work among cores and to show progress. */
const MOST_DRAWS_PER_TASK = 250;

interface Model {
  likelihoods: Likelihoods;
  alpha: number;
}

/** What a pilot found, whose draws are discarded. */
type Plan = { workPerDraw: number } & (
  | { method: "rejection"; envelope: Envelope }
  | { method: "bounding-chain"; model: Model; sweeps: number }
);

const sweepWork = ({ values }: Likelihoods) => 1000 + 20 * values.length;

/** A sampler that needs more work than this for a draw has stalled. */
const allowanceFor = (likelihoods: Likelihoods) => clamp(64 * sweepWork(likelihoods), 5e6, 2e8);

export const rejectionPilotTask: Task<unknown, Model, Plan | null> = {
  name: "rejection-pilot",
  run(_, { likelihoods, alpha }, rng) {
    const envelope = envelopeOf(likelihoods, alpha);
    const { baselines, values } = envelope.scaled;
    const proposalWork = baselines * (150 + baselines) + values.length * (1 + 15 / baselines);
    const mostWork = PILOT_DRAWS * allowanceFor(likelihoods);
    for (let work = proposalWork, accepted = 0; work <= mostWork; work += proposalWork) {
      if (proposeShares(rng, envelope) !== null && ++accepted === PILOT_DRAWS) {
        return { method: "rejection", envelope, workPerDraw: work / PILOT_DRAWS };
      }
    }
    return null;
  },
};

export const boundingPilotTask: Task<unknown, Model, Plan | null> = {
  name: "bounding-pilot",
  run(_, model, rng) {
    const { likelihoods, alpha } = model;
    const mostSweeps = allowanceFor(likelihoods) / sweepWork(likelihoods);
    try {
      const bounds = new OriginBounds(likelihoods, alpha);
      const sweeps = stepsToCoalesce(rng, bounds, mostSweeps, PILOT_DRAWS);
      // A quarter of the draws start again from twice as far back.
      const workPerDraw = 1.5 * sweeps * sweepWork(likelihoods);
      return { method: "bounding-chain", model, sweeps, workPerDraw };
    } catch (error) {
      if (error instanceof NoCoalescence) return null;
      throw error;
    }
  },
};

export const exactDrawsTask: Task<unknown, { plan: Plan; count: number }, Float64Array | null> = {
  name: "exact-draws",
  run(_, { plan, count }, rng) {
    const draws: number[][] = [];
    if (plan.method === "rejection") {
      while (draws.length < count) {
        const shares = proposeShares(rng, plan.envelope);
        if (shares !== null) draws.push(shares);
      }
      return concatenate(draws);
    }
    const { model, sweeps } = plan;
    const bounds = new OriginBounds(model.likelihoods, model.alpha);
    try {
      while (draws.length < count) {
        const counts = coupleFromThePast(rng, bounds, PATIENCE * sweeps, sweeps);
        draws.push(drawShares(rng, counts, model.alpha));
      }
      return concatenate(draws);
    } catch (error) {
      if (error instanceof NoCoalescence) return null;
      throw error;
    }
  },
};

async function bestPlan({ run, likelihoods }: Study): Promise<Plan | undefined> {
  const { method, alpha } = run.options;
  const isAllowed = (one: ExactMethod) => method === "auto" || method === one;
  const pilots = [
    ...(isAllowed("rejection") && Number.isInteger(alpha) ? [rejectionPilotTask] : []),
    ...(isAllowed("bounding-chain") ? [boundingPilotTask] : []),
  ];
  const plans = await Promise.all(
    pilots.map((task) => run.perform(task, task.name, { likelihoods, alpha })),
  );
  const workable = plans.filter((plan) => plan !== null);
  return workable.length > 0 ? bestBy(workable, ({ workPerDraw }) => -workPerDraw) : undefined;
}

async function drawAll(
  { run, report }: Study,
  plan: Plan,
  draws: number,
): Promise<Float64Array | null> {
  const size = clamp(Math.floor(WORK_PER_TASK / plan.workPerDraw), 1, MOST_DRAWS_PER_TASK);
  const started = tabulate(Math.ceil(draws / size), (batch) => {
    const count = Math.min(size, draws - batch * size);
    return run.perform(exactDrawsTask, `draws/${batch}`, { plan, count });
  });
  const batches: Float64Array[] = [];
  for (const pending of started) {
    report(batches.length / started.length, "Making exact draws");
    const batch = await pending;
    // The draws that did finish would favour states that coalesce quickly, so none is kept.
    if (batch === null) return null;
    batches.push(batch);
  }
  return concatenate(batches);
}

async function drawMore(study: Study, plan: Plan, count: number): Promise<Float64Array> {
  const draws = await drawAll(study, plan, count);
  if (draws !== null) return draws;
  throw new InputError({
    cause: "the exact sampler stalled on the further draws",
    remedy: "Start a new run with that many --draws.",
  });
}

/** Exact draws of the shares, one after another, or null where that is left to MCMC. */
export async function exactDraws(study: Study): Promise<{
  method: ExactMethod;
  draws: Float64Array;
  drawMore(count: number): Promise<Float64Array>;
} | null> {
  const { method } = study.run.options;
  study.report(0, "Choosing a sampler");
  const plan = await bestPlan(study);
  const draws = plan && (await drawAll(study, plan, study.run.options.draws));
  if (plan && draws)
    return { method: plan.method, draws, drawMore: (count) => drawMore(study, plan, count) };
  if (method === "auto" || method === "mcmc") return null;
  throw new InputError({
    cause: `--method ${method} stalls on these data`,
    remedy: "Leave --method out, and a sampler that works is chosen.",
  });
}
