import { concatenate } from "../../inference/chain-summary";
import { tabulate } from "../../numerics/arrays";
import { mean } from "../../numerics/statistics";
import type { Parameters } from "../../spatial/strauss/model";
import type { Chains } from "./chains";
import { logBayesFactorOf, RadiusEvidence, type RadiusTables } from "./evidence";
import { checkAgainstSimulations } from "./fit-check";
import type { StraussResult } from "./result";
import { EFFECTIVE_SIZE, lengthen, samplePosterior } from "./sampling";
import { targetOf, type StraussRun } from "./study";
import { pseudolikelihoodTask, surveyTask } from "./survey";
import { warningsFor, warnOfUnevenIntensity } from "./warnings";

const KEPT_DRAWS = 4000;
/** Among uniform points, the best of about 15 radii scores this in under one pattern in 500. */
const CLUSTERED_SCORE = 3.5;
/** With this much evidence of repulsion, extra pairs farther out are a matter for the fit check. */
const CLEAR_REPULSION = 3;

const evenlyPicked = (values: Float64Array, count: number): number[] =>
  tabulate(count, (at) => values[Math.floor(((at + 0.5) * values.length) / count)]);

/** A single table fixes a mean to about a tenth of a standard deviation. */
function matchesTable(chains: Chains, { tables }: RadiusTables, name: keyof Parameters): boolean {
  const tabulated = mean(tables.map((table) => table.mean[name]));
  const error = Math.hypot(1 / Math.sqrt(chains[name].ess), 0.1);
  return Math.abs(chains[name].mean - tabulated) < 4 * error * tables[0].sd[name];
}

export async function conductStrauss(run: StraussRun): Promise<StraussResult> {
  const { data, options } = run;
  const isAuto = options.sampler === "auto";
  const survey = await run.perform(surveyTask, "survey", { radius: options.radius ?? null });
  const evidence = await RadiusEvidence.find(run, survey, isAuto);
  const { mode, betaMax } = evidence;
  const prior = { radius: mode.radius, betaMax };
  const [{ chains, isSettled, ...sampled }, { fit }] = await Promise.all([
    samplePosterior(run, prior, mode.tables[0]),
    run.perform(pseudolikelihoodTask, "pseudolikelihood", prior),
  ]);

  // The patterns of the check come from the posterior however long the chains are, so it is kept.
  let check: Awaited<ReturnType<typeof checkAgainstSimulations>> | undefined;
  async function conclude(): Promise<StraussResult> {
    const [byChainBeta, byChainGamma] = [chains.draws("beta"), chains.draws("gamma")];
    const [betas, gammas] = [concatenate(byChainBeta), concatenate(byChainGamma)];
    const innerSteps = chains.kernel.kind === "exchange" ? chains.kernel.innerSteps : null;
    const pickedGammas = evenlyPicked(gammas, options.simulations);
    const draws = evenlyPicked(betas, options.simulations).map((beta, at) => ({
      beta,
      gamma: pickedGammas[at],
    }));
    const covariance = mean(
      betas.map((beta, at) => (beta - chains.beta.mean) * (gammas[at] - chains.gamma.mean)),
    );
    const diagnostics = {
      isSettled,
      shareAtBound: evidence.shareAtBound,
      matchesTable: matchesTable(chains, mode, "beta") && matchesTable(chains, mode, "gamma"),
    };
    const perChain = Math.min(byChainBeta[0].length, Math.floor(KEPT_DRAWS / byChainBeta.length));

    const result: Omit<StraussResult, "warnings"> = {
      ...targetOf(data, prior).observed,
      ...prior,
      beta: chains.beta,
      gamma: chains.gamma,
      correlation: covariance / (chains.beta.sd * chains.gamma.sd) || 0,
      ...sampled,
      exactness: innerSteps === null ? "mcmc" : "approximate",
      innerSteps,
      converged: isSettled && diagnostics.matchesTable && chains.effectiveSize >= EFFECTIVE_SIZE,
      iterations: chains.iterations,
      acceptance: chains.acceptance / chains.iterations,
      hopelessShare: chains.hopeless / chains.iterations,
      logBayesFactor: isAuto ? evidence.logBayesFactor : null,
      logBayesFactorError: isAuto ? evidence.standardError : null,
      radii: (options.radius === undefined && evidence.cells.length > 1 ? evidence.cells : []).map(
        (cell, at) => ({
          radius: cell.radius,
          closePairs: targetOf(data, { ...prior, radius: cell.radius }).observed.closePairs,
          logBayesFactor: logBayesFactorOf(cell),
          standardError: evidence.errorOf(cell),
          width: cell.width,
          probability: evidence.probabilities[at],
        }),
      ),
      clustered: survey.clustering > CLUSTERED_SCORE && evidence.logBayesFactor < CLEAR_REPULSION,
      pseudolikelihood: fit,
      chains: byChainBeta.map((beta, at) => ({
        beta: evenlyPicked(beta, perChain),
        gamma: evenlyPicked(byChainGamma[at], perChain),
      })),
      ...(check ??= await checkAgainstSimulations(run, prior.radius, draws, innerSteps)),
    };
    return {
      ...result,
      warnings: [...warningsFor(result, diagnostics), ...warnOfUnevenIntensity(data)],
    };
  }

  run.offerMore?.(async ({ iterations = 0 }) => {
    await lengthen(chains, iterations);
    return conclude();
  });
  return conclude();
}
