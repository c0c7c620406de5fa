import type { Genotypes } from "../../../genetics/genotypes";
import { bestBy } from "../../../numerics/arrays";
import { sum } from "../../../numerics/statistics";
import { counted, grouped, percent } from "../../../wording";
import { significant } from "../../figures/numbers";
import type { Report } from "../../report";
import { cited } from "../../sources";
import type { PcaOptions } from "../options";
import type { PcaResult } from "../result";
import { countFigure, scatterFigure, screeFigure, sitesOf } from "./figures";
import { countTable, scoreTable, varianceTable } from "./tables";

const SAMPLERS: Record<PcaOptions["method"], string> = {
  rejection: "by rejection sampling",
  coupling: "by their coupling from the past, to a relative tolerance of 10⁻¹⁰",
};

function headline({ componentCount, countIsReliable, sampleEigenvalues }: PcaResult): string {
  const { components, probability } = bestBy(componentCount, (row) => row.probability);
  const chance = `approximate probability ${percent(probability)}`;
  const shareOf = (axes: number) =>
    percent(sum(sampleEigenvalues.slice(0, axes)) / sum(sampleEigenvalues));
  if (!countIsReliable) {
    return `The number of real axes cannot be judged from these data. The first axis holds ${shareOf(1)} of the variance.`;
  }
  if (components === 0) return `No axis of variation stands out from noise (${chance}).`;
  const [stand, hold] = components === 1 ? ["stands", "It holds"] : ["stand", "They hold"];
  return `${counted(components, "axis", "axes")} of variation ${stand} out from noise (${chance}). ${hold} ${shareOf(components)} of the variance.`;
}

function methods({ loci }: Genotypes, { draws, method }: PcaOptions, result: PcaResult) {
  const { individuals, componentCount, components, prior, observations } = result;
  return cited([
    `Principal components of ${counted(individuals.length, "individual")} at ${counted(loci.length, "locus", "loci")} were computed in Demarc.`,
    "An allele of frequency f was coded as (dosage − cf)/√(cf) for c typed gene copies, and as 0 where none was typed.",
    `The posterior of the number of components was approximated by the Laplace method of Minka (2001), with ${grouped(observations)} observations of ${grouped(result.sampleEigenvalues.length)} dimensions and a uniform prior from 0 to ${grouped(componentCount.length - 1)}.`,
    ...(result.countIsReliable ? [] : ["That model did not fit, so the count is not reliable."]),
    `With ${counted(components, "component")} and the axes fixed at the sample's, the ordered variances had inverse-gamma(${significant(prior.shape, 4)}, ${significant(prior.scale, 4)}) priors, as in Corcoran and Miller (2022).`,
    `Their posterior was summarised from ${grouped(draws)} exact draws, made ${SAMPLERS[method]}.`,
  ]);
}

export interface PcaView {
  siteOrder?: string[];
}

export function pcaReport(
  data: Genotypes,
  options: PcaOptions,
  result: PcaResult,
  { siteOrder }: PcaView = {},
): Report {
  const sites = sitesOf(result).flatMap(([site]) => site ?? []);
  const { components, sampleEigenvalues } = result;
  const planes = components > 2 && sampleEigenvalues.length > 3 ? [0, 2] : [0];
  return {
    headline: headline(result),
    trust: {
      exactness: result.exactness,
      converged: true,
      text:
        (result.countIsReliable ? "" : "The model that counts axes does not fit these data. ") +
        "The number of axes is an approximation that assumes unrelated individuals and unlinked loci. " +
        "K distinct populations give K − 1 axes, but few loci can hide some and relatives add more, so it is only a hint for K. " +
        `Given ${counted(components, "component")}, the variances come from ${grouped(options.draws)} exact draws.`,
    },
    sections: [
      {
        title: "Individuals",
        ...(sites.length > 1 && { controls: [{ name: "siteOrder", items: sites }] }),
        figures: planes.map((first) => scatterFigure(result, first, siteOrder)),
        tables: [],
      },
      {
        title: "Axes",
        figures: [screeFigure(result), countFigure(result)],
        tables: [countTable(result), varianceTable(result)],
      },
      { title: "Scores", figures: [], tables: [scoreTable(result)] },
    ],
    attachments: [],
    ...methods(data, options, result),
  };
}
