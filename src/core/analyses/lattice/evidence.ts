import type { ParameterSummary } from "../../inference/chain-summary";
import { clamp, evenlySpaced } from "../../numerics/arrays";
import { mean, sampleVariance } from "../../numerics/statistics";
import { pathBayesFactor, type Rung } from "../../spatial/lattice/evidence";
import type { Target } from "../../spatial/lattice/exchange";
import type { LatticeRun } from "./sampling";
import { rungTask } from "./tasks";

const RUNGS = 33;
/** The posterior is log-concave, so under 0.1% of it lies this many deviations above its mean. */
const TAIL = 7;

/** Of the model without fields, against β = 0. Null if a draw stalls. */
export async function findBayesFactor(
  run: LatticeRun,
  { graph, observed, betaMax }: Target,
  posterior: ParameterSummary,
) {
  run.progress({ message: "Computing the Bayes factor", fraction: 0.9 });
  const upTo = Math.min(betaMax, posterior.mean + TAIL * posterior.sd);
  const draws = Math.ceil(clamp(65_536 / graph.size, 64, 256));
  const rungs = await Promise.all(
    evenlySpaced(0, upTo, RUNGS).map(async (beta, rung): Promise<Rung | null> => {
      const values: number[] = [];
      while (values.length < draws) {
        const input = { beta, draws: draws - values.length };
        const more = await run.perform(rungTask, `rung/${rung}/${values.length}`, input);
        if (more === null) return null;
        values.push(...more);
      }
      return { mean: mean(values), varianceOfMean: sampleVariance(values) / draws };
    }),
  );
  return rungs.every((rung) => rung !== null)
    ? pathBayesFactor(observed.likePairs, rungs, upTo, betaMax)
    : null;
}
