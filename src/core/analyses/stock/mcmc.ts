import { drawShares, OriginChain, scatteredOrigins } from "../../genetics/stock/gibbs";
import type { Likelihoods } from "../../genetics/stock/likelihood";
import { concatenate, summariseChains } from "../../inference/chain-summary";
import { clamp, tabulate } from "../../numerics/arrays";
import type { Task } from "../analysis";
import { TaskChain } from "../chain";
import { byBaseline, WORK_PER_TASK, type Study } from "./study";

const CHAINS = 4;
/** Draws kept for each effective one that is asked for. */
const SURPLUS = 2;
/** A round may take this much work for each effective draw: minutes in all, by default. */
const MOST_WORK_PER_DRAW = 5e7;

interface Stretch {
  likelihoods: Likelihoods;
  alpha: number;
  origins: Int32Array | undefined;
  count: number;
  sweepsPerDraw: number;
}

export const gibbsTask: Task<unknown, Stretch, { draws: Float64Array; checkpoint: Int32Array }> = {
  name: "gibbs",
  run(_, { likelihoods, alpha, origins, count, sweepsPerDraw }, rng) {
    const start = origins?.slice() ?? scatteredOrigins(rng, likelihoods);
    const chain = new OriginChain(likelihoods, alpha, start);
    const draws = tabulate(count, () => {
      for (let sweep = 0; sweep < sweepsPerDraw; sweep++) {
        chain.sweep(rng);
        chain.trade(rng);
      }
      return drawShares(rng, chain.counts, alpha);
    });
    return { draws: concatenate(draws), checkpoint: chain.origins };
  },
};

/**
 * Runs the chains in rounds, with ever more sweeps between draws, until every share has the
 * effective draws asked for. Only the last round is kept, and the first never is.
 */
export async function gibbsDraws({ run, likelihoods, report }: Study) {
  const { alpha, draws: wanted } = run.options;
  const { baselines, values } = likelihoods;
  const sweepWork = 500 + values.length * (3 + 30 / baselines);
  const mostSweeps = Math.max(2, Math.floor(MOST_WORK_PER_DRAW / (SURPLUS * sweepWork)));
  const chains = tabulate(CHAINS, (at) => new TaskChain<unknown, Int32Array>(run, `gibbs/${at}`));

  async function round(sweepsPerDraw: number, effective = wanted): Promise<Float64Array> {
    const perChain = Math.ceil((SURPLUS * effective) / CHAINS);
    const size = Math.max(1, Math.floor(WORK_PER_TASK / (sweepsPerDraw * sweepWork)));
    const stretches = chains.map(async (chain) => {
      const parts: Float64Array[] = [];
      for (let done = 0; done < perChain; done += size) {
        const count = Math.min(size, perChain - done);
        const input = { likelihoods, alpha, origins: chain.checkpoint, count, sweepsPerDraw };
        parts.push((await chain.next(gibbsTask, input)).draws);
      }
      return parts;
    });
    return concatenate((await Promise.all(stretches)).flat());
  }

  report(0, "Warming up the Gibbs sampler");
  await round(1);
  for (let sweepsPerDraw = 2; ;) {
    const draws = await round(sweepsPerDraw);
    const summaries = byBaseline(draws, baselines).map((own) => summariseChains([own]));
    const reached = Math.min(...summaries.map(({ ess }) => ess)) / wanted;
    if (reached >= 1 || sweepsPerDraw === mostSweeps) {
      const drawMore = (effective: number) => round(sweepsPerDraw, effective);
      return { draws, summaries, converged: reached >= 1, drawMore };
    }
    report(reached, "Running the Gibbs sampler");
    const longer = Math.ceil(sweepsPerDraw * clamp(1.5 / reached, 2, 8));
    sweepsPerDraw = Math.min(mostSweeps, longer);
  }
}
