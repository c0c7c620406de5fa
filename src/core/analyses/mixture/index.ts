import { modelPosterior } from "../../inference/model-posterior";
import type { Measurements } from "../../mixtures/measurements";
import { priorFor, standardise } from "../../mixtures/prior";
import { sum } from "../../numerics/statistics";
import { counted } from "../../wording";
import type { Analysis, Run } from "../analysis";
import { proposeTask, refineTask, releaseTask } from "./cell-tasks";
import { checkMixture } from "./check";
import { fallbackTasks } from "./fallback";
import { fitSampled, sampleModel, sampleMore, summaryTask, type Fit, type Sampled } from "./fit";
import { modelsOf } from "./models";
import { mixtureOptions, type MixtureOptions } from "./options";
import { mixtureReport } from "./report";
import type { MixtureResult } from "./result";
import { boundingTask, subsetsTask } from "./small-samples";
import { mostComponents } from "./study";
import { pileUpWarning, roundingWarning } from "./warnings";

type MixtureRun = Run<Measurements, MixtureOptions, MixtureResult>;

function conduct(run: MixtureRun): Promise<MixtureResult> {
  const sampled: Sampled[] = [];
  run.offerMore?.((options) => fitModels(run, options, sampled));
  return fitModels(run, run.options, sampled);
}

/** @param sampled By model: what is already drawn. It is added to. */
async function fitModels(
  run: MixtureRun,
  options: MixtureOptions,
  sampled: Sampled[],
): Promise<MixtureResult> {
  const { data } = run;
  const given = {
    xi: options.priorMean,
    s: options.priorDegrees,
    S: options.priorSquares,
    psi: options.priorSpread,
  };
  const prior = priorFor(data.values, given);
  const sample = standardise(data.values, prior);
  const models = modelsOf(options);
  const efforts = models.map((model) => Math.min(3, mostComponents(model)) ** 4);
  const fits: Fit[] = [];
  const resultSoFar = (): MixtureResult => {
    const posterior = modelPosterior(fits);
    const weighed = fits.map(({ doubts: _doubts, ...fit }, at) => ({ ...fit, ...posterior[at] }));
    return { count: data.values.length, prior, fits: weighed, warnings: [] };
  };

  // One model at a time, each on all cores, which also bounds the memory that cells take.
  for (const [at, model] of models.entries()) {
    const message = `Fitting ${model.kind === "slots" ? "up to " : ""}${counted(mostComponents(model), "group")}`;
    let reached = 0;
    const report = (share: number) => {
      reached = Math.max(reached, Math.min(1, share));
      const fraction = (sum(efforts.slice(0, at)) + reached * efforts[at]) / sum(efforts);
      run.progress({ message, fraction: 0.99 * fraction }, at > 0 ? resultSoFar : undefined);
    };
    report(0);
    const key = `${model.kind}${mostComponents(model)}`;
    const study = {
      perform: run.perform.bind(run),
      key,
      sample,
      prior,
      model,
      draws: options.draws,
      report,
    };
    const cellsFailed = fits.some(({ method }) => method === "particles");
    sampled[at] = await (sampled[at]
      ? sampleMore(study, options, sampled[at])
      : sampleModel(study, options, cellsFailed));
    fits.push(await fitSampled(study, options, sampled[at]));
  }
  const result = resultSoFar();
  const doubts = fits.flatMap((fit) =>
    fit.doubts.map(
      (doubt) => `With ${fit.components ?? `up to ${fit.maxComponents}`} groups: ${doubt}`,
    ),
  );
  return {
    ...result,
    warnings: [...roundingWarning(data, prior), ...doubts, ...pileUpWarning(result.fits)],
  };
}

export const mixture: Analysis<Measurements, MixtureOptions, MixtureResult> = {
  id: "mixture",
  title: "Groups in measurements",
  question: "How many groups are in these measurements, and what are they like?",
  accepts: "measurements",
  options: mixtureOptions,
  tasks: [
    subsetsTask,
    boundingTask,
    refineTask,
    proposeTask,
    releaseTask,
    summaryTask,
    ...fallbackTasks,
  ],
  check: checkMixture,
  conduct,
  goals: { draws: { more: "higher", reached: ({ fits }) => fits[0].draws } },
  evidence: (_data, _options, { fits }) => ({
    models: fits.map((fit) => ({
      ...fit,
      name: `${fit.components ? "" : "up to "}${counted(fit.components ?? fit.maxComponents!, "group")}`,
    })),
  }),
  report: mixtureReport,
};
