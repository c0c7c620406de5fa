import type { Genotypes } from "../../genetics/genotypes";
import { shapeOf } from "../../genetics/pca/axes";
import { precisionFactors } from "../../genetics/pca/gamma-factor";
import { argMax } from "../../numerics/arrays";
import { softmax } from "../../numerics/special";
import { mean } from "../../numerics/statistics";
import type { Analysis, Run } from "../analysis";
import { ancestryViewOptions, checkSites } from "../structure/report/view";
import { checkPca, tooFewAxes, tooManyComponents } from "./check";
import { axesTask, decompose, forecastDecomposition, productsTask } from "./decomposition";
import { couplingPilotTask, couplingTask, rejectionTask, varianceSampler } from "./draws";
import { MOST_COMPONENTS, pcaOptions, type PcaOptions } from "./options";
import { pcaReport, type PcaView } from "./report";
import type { PcaResult } from "./result";
import { pcaWarnings } from "./warnings";

async function conduct(run: Run<Genotypes, PcaOptions, PcaResult>): Promise<PcaResult> {
  const { data, options } = run;
  const { variances, scores, logEvidences } = await decompose(run);
  // Identical individuals or loci leave fewer axes than the check could foresee.
  if (variances.length < 2) throw tooFewAxes(variances.length);
  const likeliest = argMax(logEvidences);
  const components = options.components ?? Math.min(likeliest, MOST_COMPONENTS);
  if (components >= variances.length) throw tooManyComponents(components, variances.length);

  const { observations } = shapeOf(data);
  const prior = { shape: options.priorShape, scale: options.priorScale ?? mean(variances) };
  const factors = precisionFactors(variances, observations, components, prior);
  const drawVariances = await varianceSampler(run, factors);

  async function conclude({ draws }: PcaOptions): Promise<PcaResult> {
    const summaries = await drawVariances(draws);
    const result: Omit<PcaResult, "warnings"> = {
      exactness: "approximate",
      componentCount: softmax(logEvidences).map((probability, count) => ({
        components: count,
        probability,
        logEvidence: logEvidences[count],
      })),
      // A few axes with almost no variance make all the others look real.
      countIsReliable: logEvidences.length > 1 && 2 * likeliest <= variances.length,
      components,
      eigenvalues: summaries.slice(0, components),
      noise: summaries[components],
      eigenvalueExactness: "exact",
      prior,
      observations,
      sampleEigenvalues: variances,
      individuals: data.labels.map((label, at) => ({
        label,
        population: data.populations?.[at] ?? null,
        scores: scores.map((axis) => axis[at]),
      })),
    };
    return { ...result, warnings: pcaWarnings(data, options, result, likeliest) };
  }
  run.offerMore?.(conclude);
  return conclude(options);
}

export const pca: Analysis<Genotypes, PcaOptions, PcaResult, PcaView> = {
  id: "pca",
  title: "Principal components",
  question: "How many axes of variation are real?",
  accepts: "genotypes",
  options: pcaOptions,
  tasks: [productsTask, axesTask, couplingPilotTask, couplingTask, rejectionTask],
  check: checkPca,
  forecast: forecastDecomposition,
  conduct,
  goals: { draws: { more: "higher", reached: (_, { draws }) => draws } },
  view: {
    options: { siteOrder: ancestryViewOptions.siteOrder },
    check: ({ populations }, _, view) => checkSites(view, populations ?? []),
  },
  report: pcaReport,
};
