import type { Genotypes } from "../../genetics/genotypes";
import { baselineFrequencies, rowOf, withoutLevelRows } from "../../genetics/stock/likelihood";
import { matchLoci, populationsOf } from "../../genetics/stock/match";
import { concatenate, summariseChains, summariseDraws } from "../../inference/chain-summary";
import { argMax } from "../../numerics/arrays";
import { grouped } from "../../wording";
import type { Analysis } from "../analysis";
import { checkStock } from "./check";
import { boundingPilotTask, exactDraws, exactDrawsTask, rejectionPilotTask } from "./exact";
import { likelihoodsOf, likelihoodTask, originsOf, originsTask } from "./individuals";
import { gibbsDraws, gibbsTask } from "./mcmc";
import { baselineWarnings, describeMatch, matchWarnings } from "./mismatches";
import { stockOptions, type StockOptions } from "./options";
import { stockReport } from "./report";
import { originsBundle } from "./report/tables";
import { checkStockView, stockViewOptions, type StockView } from "./report/view";
import type { StockResult } from "./result";
import { byBaseline, type StockRun, type Study } from "./study";

async function sample(study: Study) {
  const exact = await exactDraws(study);
  if (exact === null) return { method: "mcmc" as const, ...(await gibbsDraws(study)) };
  const summaries = byBaseline(exact.draws, study.likelihoods.baselines).map(summariseDraws);
  return { ...exact, summaries, converged: true };
}

type Sampled = Awaited<ReturnType<typeof sample>>;

/** Rounds of MCMC that a continuation adds before it gives up. */
const MOST_FURTHER_ROUNDS = 3;

/** Adds to the draws until that many are effective. */
async function sampleMore(earlier: Sampled, baselines: number, wanted: number): Promise<Sampled> {
  const isExact = earlier.method !== "mcmc";
  let { draws, summaries } = earlier;
  const lacking = () =>
    wanted - (isExact ? draws.length / baselines : Math.min(...summaries.map(({ ess }) => ess)));
  for (let round = 0; round < MOST_FURTHER_ROUNDS && lacking() > 0; round++) {
    draws = concatenate([draws, await earlier.drawMore(Math.ceil(lacking()))]);
    summaries = byBaseline(draws, baselines).map((own) =>
      isExact ? summariseDraws(own) : summariseChains([own]),
    );
  }
  return { ...earlier, draws, summaries, converged: lacking() <= 0 };
}

async function conduct(run: StockRun): Promise<StockResult> {
  const { data, options } = run;
  const baseline = options.baseline.data;
  const { names, sizes } = populationsOf(baseline);
  const match = matchLoci(data, baseline);
  const { table, untypedLoci } = baselineFrequencies(baseline, match.shared);
  const likelihoods = await likelihoodsOf(run, table);

  let sampled = await sample({
    run,
    likelihoods: withoutLevelRows(likelihoods),
    report: (share, message) => run.progress({ fraction: 0.05 + 0.9 * share, message }),
  });

  async function conclude(wanted: number): Promise<StockResult> {
    const { method, draws, summaries, converged } = sampled;
    run.progress({ fraction: 0.95, message: "Assigning individuals" });
    const origins = await originsOf(run, likelihoods, draws);

    const shares = names.map((population, k) => ({
      population,
      ...summaries[k],
      baselineSize: sizes[k],
    }));
    const matching = describeMatch(data, baseline, match);
    const fewest = Math.floor(Math.min(...shares.map(({ ess }) => ess)));
    const unconverged = `MCMC reached only ${grouped(fewest)} of ${grouped(wanted)} effective draws, so the shares may be wrong. Pool similar baselines with --baseline-population-map, or raise --alpha.`;
    return {
      exactness: method === "mcmc" ? "mcmc" : "exact",
      method,
      converged,
      draws: draws.length / names.length,
      shares,
      individuals: data.labels.map((label, individual) => {
        const probabilities = [...rowOf(origins, individual)];
        return { label, origin: names[argMax(probabilities)], probabilities };
      }),
      matching,
      warnings: [
        ...options.baseline.warnings,
        ...matchWarnings(data, matching),
        ...baselineWarnings(shares, untypedLoci),
        ...(converged ? [] : [unconverged]),
      ],
    };
  }

  run.offerMore?.(async ({ draws }) => {
    sampled = await sampleMore(sampled, names.length, draws);
    return conclude(draws);
  });
  return conclude(options.draws);
}

export const stock: Analysis<Genotypes, StockOptions, StockResult, StockView> = {
  id: "stock",
  title: "Shares of a mixed stock",
  question: "Where does this catch come from?",
  accepts: "genotypes",
  options: stockOptions,
  tasks: [
    likelihoodTask,
    rejectionPilotTask,
    boundingPilotTask,
    exactDrawsTask,
    gibbsTask,
    originsTask,
  ],
  check: checkStock,
  conduct,
  goals: { draws: { more: "higher", reached: (_, { draws }) => draws } },
  view: { options: stockViewOptions, check: (_, options, view) => checkStockView(options, view) },
  report: stockReport,
  bundles: (_data, _options, result) => [originsBundle(result)],
};
