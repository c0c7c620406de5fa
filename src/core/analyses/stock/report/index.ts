import type { Genotypes } from "../../../genetics/genotypes";
import { sum } from "../../../numerics/statistics";
import { counted, grouped, listed, quoted } from "../../../wording";
import { significant } from "../../figures/numbers";
import type { Report } from "../../report";
import { cited } from "../../sources";
import type { StockOptions } from "../options";
import type { StockMethod, StockResult } from "../result";
import { originFigure, shareFigure } from "./figures";
import { largestFirst, mismatchTables, originTable, shareTable } from "./tables";
import type { StockView } from "./view";

const CONFIDENT = 0.9;
/** Shares from here up are named in the headline, the largest three at most. */
const NOTABLE = 0.1;

const SAMPLERS: Record<StockMethod, string> = {
  rejection: "exact draws made by the geometric–arithmetic mean rejection sampler of Dai (2019)",
  "bounding-chain":
    "exact draws made by the coupling from the past of Propp and Wilson (1996), on a bounding chain in the manner of Huber (2004)",
  mcmc: "draws from four Gibbs chains on the individuals' origins, after a discarded warm-up",
};

const points = (share: number) => (100 * share).toFixed(share < 0.095 || share > 0.99 ? 1 : 0);
const fewestEffective = ({ shares }: StockResult) =>
  grouped(Math.floor(Math.min(...shares.map(({ ess }) => ess))));

function headline({ shares, individuals }: StockResult): string {
  const named = largestFirst(shares)
    .filter(({ mean }, rank) => rank === 0 || (rank < 3 && mean >= NOTABLE))
    .map(({ population, mean, lower, upper }, rank) => {
      const interval = `${rank === 0 ? "95% interval " : ""}${points(lower)} to ${points(upper)}%`;
      return `${points(mean)}% ${rank === 0 ? "comes " : ""}from ${quoted(population)} (${interval})`;
    });
  const sure = individuals.filter(({ probabilities }) => Math.max(...probabilities) > CONFIDENT);
  return (
    `About ${listed(named)}. The origin is over ${100 * CONFIDENT}% certain for ` +
    `${grouped(sure.length)} of ${counted(individuals.length, "individual")}.`
  );
}

function trust({ method: asked }: StockOptions, result: StockResult): Report["trust"] {
  const { exactness, converged, method, draws } = result;
  const how =
    method === "mcmc"
      ? `${asked === "auto" ? "No exact sampler was workable on these data, so the" : "The"} shares come from MCMC, with at least ${fewestEffective(result)} effective draws${converged ? "" : ", which is too few"}.`
      : `The shares come from ${grouped(draws)} exact, independent draws.`;
  const assumed =
    "The baselines' allele frequencies are taken as known, so small baselines make the intervals too narrow. " +
    "Every source is assumed to be in the baseline: individuals from elsewhere go to the most similar one.";
  return { exactness, converged, text: `${how} ${assumed}` };
}

function methods({ alpha }: StockOptions, result: StockResult) {
  const { shares, individuals, matching, method, draws, converged } = result;
  const baselineSize = sum(shares.map((share) => share.baselineSize));
  return cited([
    `The shares of ${shares.length} baseline populations (${counted(baselineSize, "individual")}) in a mixed sample of ${counted(individuals.length, "individual")} were estimated in Demarc from ${counted(matching.sharedLoci, "locus", "loci")}.`,
    "Baseline allele frequencies were estimated as (count + 1/J)/(total + 1), for a locus with J alleles in both files together, and were then taken as known.",
    "Hardy–Weinberg and linkage equilibrium within baselines were assumed, as was that every source had been sampled. Missing gene copies were skipped.",
    `The shares had a symmetric Dirichlet(${significant(alpha, 4)}) prior.`,
    `Their posterior and each individual's probabilities of origin were summarised from ${grouped(draws)} ${SAMPLERS[method]}.`,
    ...(method === "mcmc"
      ? [
          `The smallest effective sample size was ${fewestEffective(result)}${converged ? "" : ", and the chains had not converged"}.`,
        ]
      : []),
  ]);
}

export function stockReport(
  _: Genotypes,
  options: StockOptions,
  result: StockResult,
  { baselineOrder }: StockView = {},
): Report {
  const mismatches = mismatchTables(result.matching);
  return {
    headline: headline(result),
    trust: trust(options, result),
    sections: [
      {
        title: "Shares",
        controls: [
          {
            name: "baselineOrder",
            items: largestFirst(result.shares).map(({ population }) => population),
          },
        ],
        figures: [shareFigure(result, baselineOrder)],
        tables: [shareTable(result)],
      },
      {
        title: "Individuals",
        figures: [originFigure(result, baselineOrder)],
        tables: [originTable(result)],
      },
      ...(mismatches.length > 0
        ? [{ title: "Differences between the files", figures: [], tables: mismatches }]
        : []),
    ],
    attachments: [],
    ...methods(options, result),
  };
}
