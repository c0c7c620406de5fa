import { InputError } from "../../input-error";
import { tabulate } from "../../numerics/arrays";
import { shuffledLikePairs } from "../../spatial/lattice/model";
import { fallBack, type Drawing } from "./drawing";
import { findBayesFactor } from "./evidence";
import type { LatticeResult } from "./result";
import { samplePosterior, type LatticeRun, type Posterior } from "./sampling";
import { mapTask, memoryTask, targetOf } from "./tasks";
import { warningsFor } from "./warnings";

const SHOWN_MAPS = 3;
const KEPT_PER_CHAIN = 500;
/** Autocorrelation times after which a map has forgotten its start. */
const FORGETTING = 3;

function evenlyPicked<Item>(items: readonly Item[], most: number): Item[] {
  const count = Math.min(most, items.length);
  return tabulate(count, (at) => items[Math.floor(((at + 0.5) * items.length) / count)]);
}

/** The posterior and some maps from it, all by one way of drawing. */
async function fit(run: LatticeRun, drawing: Drawing) {
  const posterior = await samplePosterior(run, drawing);
  if (posterior === null) return null;
  const simulated = await Promise.all(
    evenlyPicked(posterior.chains.flat(), SHOWN_MAPS).map((point, at) =>
      run.perform(mapTask, `${drawing.sampler}/map/${at}`, { drawing, point }),
    ),
  );
  return simulated.every((map) => map !== null) ? { ...posterior, simulated, drawing } : null;
}

export async function conductLattice(run: LatticeRun): Promise<LatticeResult> {
  const { data, options } = run;
  const asked = { sampler: options.sampler, sweeps: options.sweeps };
  const fitted = (await fit(run, asked)) ?? (await fit(run, fallBack(asked)))!;
  const { drawing } = fitted;
  const target = targetOf(data, options.betaMax);
  const { graph, observed } = target;

  const hasExactMaps = drawing.sampler !== "gaussian";
  const probe = {
    point: fitted.summaries.map(({ mean }) => mean),
    sweeps: Math.max(500, 10 * options.sweeps),
  };
  const memory = hasExactMaps ? 0 : await run.perform(memoryTask, "memory", probe);
  const sweepsNeeded = Math.ceil(FORGETTING * memory);
  const evidence =
    hasExactMaps && options.noField
      ? await findBayesFactor(run, target, fitted.summaries[0])
      : null;

  function conclude(
    { chains, summaries, acceptance }: Posterior,
    options: LatticeRun["options"],
  ): LatticeResult {
    const [beta, ...fields] = summaries;
    const result: Omit<LatticeResult, "warnings"> = {
      cells: graph.size,
      labels: data.labels,
      ...observed,
      pairs: graph.edges.length,
      shuffledLikePairs: shuffledLikePairs(graph, observed),
      beta,
      fields: fields.map((summary, at) => ({ label: data.labels[at + 1], ...summary })),
      logBayesFactor: evidence && evidence.logBayesFactor,
      logEvidence: evidence && evidence.logBayesFactor - graph.size * Math.log(data.labels.length),
      standardError: evidence && evidence.standardError,
      sampler: drawing.sampler,
      exactness: hasExactMaps ? "mcmc" : "approximate",
      converged:
        sweepsNeeded <= options.sweeps &&
        summaries.every(({ ess }) => ess >= options.effectiveDraws),
      iterations: chains.length * chains[0].length,
      acceptance,
      chains: chains.map((chain) => evenlyPicked(chain, KEPT_PER_CHAIN).map(([draw]) => draw)),
      simulated: fitted.simulated,
    };
    return { ...result, warnings: [...warningsFor(result, options, sweepsNeeded)] };
  }

  run.offerMore?.(async (next) => {
    const longer = await fitted.reach(next.effectiveDraws);
    if (longer !== null) return conclude(longer, next);
    throw new InputError({
      cause: "an exact map stalled in the longer chains",
      remedy: "Start a new run with that many --effective-draws.",
    });
  });
  return conclude(fitted, options);
}
