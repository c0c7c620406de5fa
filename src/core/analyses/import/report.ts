import { describeModel } from "../../formats/structure-results/model";
import type { StructureRuns } from "../../genetics/structure-runs";
import { SAME_MODE } from "../../inference/replicate-modes";
import { bestBy } from "../../numerics/arrays";
import { mean } from "../../numerics/statistics";
import { counted } from "../../wording";
import type { Report, Section, Table } from "../report";
import { cited } from "../sources";
import { ancestrySections, inFocus } from "../structure/report/ancestry-sections";
import {
  deltaKFigure,
  deltaKTable,
  meanLnPFigure,
  puechmailleTable,
} from "../structure/report/delta-k";
import { shownName } from "../structure/report/sites";
import { defaultView, type AncestryView } from "../structure/report/view";
import { valuesOfK } from "../structure/report/wording";
import { ksOf, usesPopInfo } from "./conduct";
import type { ImportOptions } from "./options";
import type { ImportResult } from "./result";

const described = (data: StructureRuns) =>
  `${counted(data.runs.length, "run")} of STRUCTURE at ${valuesOfK(ksOf(data))}`;

function headline(data: StructureRuns, { evanno: { rows, best } }: ImportResult): string {
  if (usesPopInfo(data)) {
    return `Imported ${described(data)}. USEPOPINFO took populations as known, so this cannot choose K.`;
  }
  const peak = best === null ? "ΔK has no peak" : `ΔK peaks at K = ${best}`;
  const answer = rows.every(({ deltaK }) => deltaK === null) ? "ΔK is undefined" : peak;
  const highest =
    rows.length > 1
      ? `, and the mean Ln P(D) is highest at K = ${bestBy(rows, (row) => row.mean).k}`
      : "";
  return `In ${described(data)}, ${answer}${highest}.`;
}

function choiceSections({ evanno, puechmaille }: ImportResult): Section[] {
  const figures = evanno.rows.length > 1 ? [meanLnPFigure(evanno), deltaKFigure(evanno)] : [];
  const tables = [
    ...(evanno.rows.length > 0 ? [{ ...deltaKTable(evanno), key: true }] : []),
    ...(puechmaille ? [{ ...puechmailleTable(puechmaille), key: true }] : []),
  ];
  const title = "Heuristics for the number of populations";
  return tables.length > 0 ? [{ title, figures: figures.filter((it) => it !== null), tables }] : [];
}

function originSections(data: StructureRuns, view: AncestryView): Section[] {
  const assumed = data.individuals.filter(({ isAssumed }) => isAssumed);
  if (assumed.length === 0) return [];
  const byK = ksOf(data).map((k) => ({ k, runs: data.runs.filter((run) => run.k === k) }));
  const table: Table = {
    id: "assumed-origin",
    title: "Probability of the assumed origin",
    caption:
      "That the individual and its recent ancestors all come from its assumed population, as a " +
      "mean over runs. A low value marks a likely migrant, or a descendant of one.",
    columns: [
      { label: "Individual" },
      { label: "Assumed population" },
      ...byK.map(({ k }) => ({ label: `K = ${k}`, decimals: 3 })),
    ],
    rows: assumed.map(({ label, population }, at) => [
      label,
      population === null ? null : shownName(population, view),
      ...byK.map(({ runs }) => mean(runs.map((run) => run.homeProbabilities[at]))),
    ]),
  };
  return [{ title: "Individuals of assumed origin", figures: [], tables: [table] }];
}

function runTable({ runs }: ImportResult): Table {
  return {
    id: "runs",
    title: "The runs",
    caption: "As STRUCTURE printed them. Mode 1 is the main mode at that K.",
    columns: [
      ...["File", "K", "Mode"].map((label) => ({ label })),
      ...["Ln P(D)", "Mean ln L", "Variance of ln L"].map((label) => ({ label, decimals: 1 })),
      ...["Burn-in", "Reps", "Seed"].map((label) => ({ label })),
    ],
    rows: runs.map((run) => [
      ...[run.file, run.k, run.mode],
      ...[run.lnProbability, run.meanLogLikelihood, run.varianceLogLikelihood],
      ...[run.burnIn, run.reps, run.seed],
    ]),
  };
}

function methods(data: StructureRuns, { evanno, puechmaille, ancestry }: ImportResult) {
  const sentences = [
    `Genotypes of ${counted(data.individualCount, "individual")} at ${counted(data.lociCount, "locus", "loci")} ` +
      `were analysed in ${described(data)} (${describeModel(data.model)}), the program of ` +
      "Pritchard et al. (2000), and the results were summarised in Demarc.",
    evanno.rows.some(({ deltaK }) => deltaK !== null) &&
      "ΔK of Evanno et al. (2005) was computed from the mean Ln P(D) at each K.",
    puechmaille !== null &&
      `The estimators of Puechmaille (2016) used a threshold of ${puechmaille.threshold}.`,
    ancestry.some(({ k, replicates = 1 }) => k > 1 && replicates > 1) &&
      "Clusters were aligned across runs by least squares. Runs were grouped into modes by average " +
        `linkage at a G′ of Jakobsson and Rosenberg (2007) of ${SAME_MODE}, and averaged only within a mode.`,
  ];
  return cited(sentences.filter((sentence) => sentence !== false));
}

export function importReport(
  data: StructureRuns,
  _options: ImportOptions,
  result: ImportResult,
  view = defaultView(),
): Report {
  const { rows, best } = result.evanno;
  const focus = inFocus(result.ancestry, view, (k) =>
    k === best ? Infinity : (rows.find((row) => row.k === k)?.mean ?? -Infinity),
  );
  const model = data.model.NOADMIX === "1" ? "no-admixture" : "admixture";
  return {
    headline: headline(data, result),
    trust: {
      exactness: "approximate",
      converged: true,
      text:
        "These are heuristics, not the evidence, and result files do not show whether the chains " +
        "converged. ΔK cannot choose K = 1. For the evidence, open the genotypes in Demarc.",
    },
    sections: [
      ...choiceSections(result),
      ...ancestrySections(result.ancestry, focus, view, model, "runs"),
      ...originSections(data, view),
      { title: "Imported runs", figures: [], tables: [runTable(result)] },
    ],
    attachments: [],
    ...methods(data, result),
  };
}
