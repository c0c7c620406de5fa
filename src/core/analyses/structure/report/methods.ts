import type { Genotypes } from "../../../genetics/genotypes";
import { cited } from "../../sources";
import type { Report } from "../../report";
import { driftPriorOf } from "../estimate";
import type { StructureOptions } from "../options";
import type { EvidenceRow, StructureResult } from "../result";
import { counted, grouped } from "../../../wording";
import { comparisonSentences } from "./comparison";
import { sandwichSentences } from "./sandwich";
import { boundMethod, isBound } from "./bounds";
import { valuesOfK } from "./wording";

function modelSentences(data: Genotypes, options: StructureOptions): string[] {
  const admixture = options.model === "admixture";
  const dirichlet = `a Dirichlet prior (λ = ${options.lambda})`;
  const drift = driftPriorOf(options);
  const frequencies = drift
    ? `the correlated allele frequencies of Falush et al. (2003), ${dirichlet} on the ancestral ` +
      `frequencies and a gamma prior on each F (mean ${drift.mean}, standard deviation ${drift.sd}, cut off at 1)`
    : `independent allele frequencies under ${dirichlet}`;
  const sentences = [
    `Genotypes of ${counted(data.labels.length, "individual")} at ` +
      `${counted(data.loci.length, "locus", "loci")} were analysed in Demarc under the model of ` +
      `Pritchard et al. (2000) ${admixture ? "with" : "without"} admixture, with ${frequencies}.`,
  ];
  if (admixture) {
    sentences.push(
      options.alpha === "free"
        ? "The admixture parameter α had a uniform prior on (0, 10]."
        : `The admixture parameter α was fixed at ${options.alpha}.`,
    );
  }
  return sentences;
}

function estimatorSentences(options: StructureOptions, evidence: EvidenceRow[]): string[] {
  const descriptions: Record<EvidenceRow["estimator"], string> = {
    "closed-form": "computed in closed form",
    enumeration: "computed exactly, as a sum over all allocations to populations",
    "thermodynamic-integration":
      "estimated by the thermodynamic integration of Verity and Nichols (2016), with " +
      `${options.rungs} evenly spaced powers and ${counted(options.samples, "sweep")} at each ` +
      `after a burn-in of ${grouped(options.burnIn)}`,
    "replica-exchange":
      "estimated by the non-reversible replica exchange of Syed et al. (2022) on an adapted ladder, " +
      "with the bridge sampling of Bennett (1976) between neighbouring rungs and standard errors from independent replicates",
    "variational-bound": boundMethod(options),
  };
  return Object.entries(descriptions).flatMap(([estimator, description]) => {
    const ks = evidence.filter((row) => row.estimator === estimator).map((row) => row.k);
    return ks.length === 0 ? [] : [`The model evidence for ${valuesOfK(ks)} was ${description}.`];
  });
}

export function methods(
  data: Genotypes,
  options: StructureOptions,
  { evidence, ancestry, summaries, comparison, sandwich }: StructureResult,
): Pick<Report, "methods" | "citations"> {
  const sentences = [...modelSentences(data, options), ...estimatorSentences(options, evidence)];
  const unconverged = evidence.filter((row) => !row.converged && !isBound(row)).map((row) => row.k);
  if (unconverged.length > 0) {
    sentences.push(`The estimation did not converge for ${valuesOfK(unconverged)}.`);
  }
  const hasBounds = evidence.some(isBound);
  if (options.k.length > 1 && !hasBounds) {
    sentences.push(`The posterior of K assumes a uniform prior on ${valuesOfK(options.k)}.`);
  }
  if (ancestry.some(({ k }) => k > 1) && !hasBounds) {
    sentences.push("Population labels were aligned after Stephens (2000).");
  }
  if (ancestry.some(({ minorModes = [] }) => minorModes.length > 0)) {
    sentences.push("Chains were grouped into modes, and ancestry was averaged only within a mode.");
  }
  if (summaries) sentences.push("F-statistics follow Weir and Cockerham (1984).");
  sentences.push(...comparisonSentences(options, comparison), ...sandwichSentences(sandwich));
  return cited(sentences);
}
