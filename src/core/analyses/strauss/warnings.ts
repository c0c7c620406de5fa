import type { Pattern } from "../../spatial/pattern";
import { countQuadrats } from "../../spatial/quadrat/counts";
import { logBayesFactorOf, SOME_EVIDENCE } from "../../spatial/quadrat/evidence";
import { WALL } from "../../spatial/strauss/model";
import { grouped, listed, percent } from "../../wording";
import { factorText } from "../figures/numbers";
import { MOST_SHARE_AT_BOUND } from "./evidence";
import type { StraussResult } from "./result";
import { EFFECTIVE_SIZE } from "./sampling";
import { rounded } from "./study";

const CURVE_NAMES = { L: "L", G: "G", F: "F", pairCorrelation: "the pair correlation" };

export interface Diagnostics {
  shareAtBound: number;
  isSettled: boolean;
  /** Whether the chains' posterior is that of the table of Z, an independent calculation. */
  matchesTable: boolean;
}

function* samplingWarnings(result: Omit<StraussResult, "warnings">, diagnostics: Diagnostics) {
  const { beta, gamma, betaMax, radius, hopelessShare } = result;
  const priorLoad = betaMax * Math.PI * radius ** 2;
  if (result.approximateBecause !== null) {
    yield `This result is approximate. ${result.approximateBecause} Say so when you report it, as the methods paragraph does.`;
  } else if (priorLoad > WALL) {
    yield `The prior reaches load ${rounded(priorLoad)}, past the limit of about ${WALL} for exact draws. Every draw that this run needed was exact; a longer run may need --sampler approximate.`;
  }
  const effective = Math.min(beta.ess, gamma.ess);
  if (effective < EFFECTIVE_SIZE) {
    const stuck =
      hopelessShare > 0.01
        ? ` The chain sticks: ${percent(hopelessShare)} of its acceptance ratios were below e⁻¹⁰.`
        : "";
    yield `The effective sample size is only ${grouped(Math.round(effective))}.${stuck} Run more iterations, or leave the sampler, steps and iterations at their defaults.`;
  }
  if (!diagnostics.isSettled) {
    yield "Doubling the birth-death steps still changed the posterior, so it may be too wide. Try a smaller radius.";
  }
  if (!diagnostics.matchesTable) {
    yield "The chains and the table of the normalising constant give different posteriors, so neither has converged. Run more iterations.";
  }
}

export function* warningsFor(result: Omit<StraussResult, "warnings">, diagnostics: Diagnostics) {
  if (result.clustered) {
    yield "The pattern is clustered, and this model does not apply: it describes only repulsion. Uneven intensity or too large a window looks the same. Do not report β or γ.";
  }
  const failed = result.checks.filter(({ departure }) => departure !== null);
  if (failed.length > 0 && !result.clustered) {
    yield `The data leave the 95% envelope of ${listed(failed.map(({ name }) => CURVE_NAMES[name]))}, so the model may miss something. Each of the four curves has its own 5% test; look at them before reporting the fit.`;
  }
  if (diagnostics.shareAtBound > MOST_SHARE_AT_BOUND) {
    yield `The top tenth of the prior's range for β holds ${percent(diagnostics.shareAtBound)} of the posterior, so the result depends on the bound of ${result.betaMax}. Raise --beta-max.`;
  }
  if (result.radii.length > 1 && result.radii.at(-1)!.probability > 0.2) {
    yield "Much of the posterior lies at the largest radius tried. Try larger ones with --radius.";
  }
  yield* samplingWarnings(result, diagnostics);
}

export function warnOfUnevenIntensity(pattern: Pattern): string[] {
  const logFactor = logBayesFactorOf(countQuadrats(pattern, { columns: 3, rows: 3 }));
  if (logFactor < SOME_EVIDENCE) return [];
  return [
    `The intensity looks uneven: counts in 3 × 3 quadrats favour that by a Bayes factor of ${factorText(logFactor)}. The model assumes an even intensity, so it may understate repulsion. See where with the quadrat analysis, and consider a smaller window.`,
  ];
}
