import { bestBy } from "../../../numerics/arrays";
import { counted, grouped } from "../../../wording";
import type { Section, Table } from "../../report";
import type { Comparison, Criterion } from "../checks/comparison";
import type { StructureOptions } from "../options";
import type { EvidenceRow, StructureResult } from "../result";
import { isBound } from "./bounds";
import {
  CLUSTER_COUNT_NAMES,
  deltaKFigure,
  deltaKTable,
  meanLnPFigure,
  puechmailleTable,
} from "./delta-k";
import { valuesOfK } from "./wording";

const CRITERION_NAMES: [Criterion, string][] = [
  ["logHarmonicMean", "Log harmonic mean"],
  ["lK", "L_K"],
  ["aic", "AIC"],
  ["bic", "BIC"],
  ["dicS", "DIC_S"],
  ["dicG", "DIC_G"],
];

const evidenceName = (evidence: EvidenceRow[]) =>
  evidence.some(isBound) ? "Lower bound on log evidence" : "Log evidence";

function heuristicsTable({ rows, evanno }: Comparison, evidence: EvidenceRow[]): Table {
  return {
    id: "heuristics",
    title: "Heuristics beside the evidence",
    caption:
      "Only the first column of values concerns the evidence. The rest are heuristics, and change with " +
      "the length of the runs or the starts of the maximisation. STRUCTURE's Ln P(D) is −L_K/2.",
    key: true,
    columns: [
      { label: "K" },
      { label: evidenceName(evidence), decimals: 2 },
      ...CRITERION_NAMES.map(([, label]) => ({ label, decimals: 1 })),
      { label: "ΔK", decimals: 2 },
    ],
    rows: rows.map((row, at) => [
      row.k,
      evidence[at].logEvidence,
      ...CRITERION_NAMES.map(([name]) => row[name]),
      evanno.rows[at].deltaK,
    ]),
  };
}

function choicesTable({ best, evanno, puechmaille }: Comparison, evidence: EvidenceRow[]): Table {
  const heuristic = (name: string, k: number | null, rule: string) => [name, k, "heuristic", rule];
  return {
    id: "heuristic-choices",
    title: "The K that each statistic picks",
    caption: evidence.some(isBound)
      ? "The evidence was not reached, so none of these gives the probability of each K."
      : "Where they disagree, go by the evidence: it alone gives the probability of each K under the model.",
    key: true,
    columns: [{ label: "Statistic" }, { label: "K" }, { label: "Kind" }, { label: "Rule" }],
    rows: [
      [
        evidenceName(evidence),
        bestBy(evidence, (row) => row.logEvidence).k,
        evidence.some(isBound) ? "bound" : "evidence",
        "largest",
      ],
      ...CRITERION_NAMES.map(([name, label]) =>
        heuristic(label, best[name], name === "logHarmonicMean" ? "largest" : "smallest"),
      ),
      heuristic(
        "ΔK",
        evanno.best,
        evanno.best ? "largest; never an end of the range" : "needs three consecutive values of K",
      ),
      ...(puechmaille
        ? CLUSTER_COUNT_NAMES.map(([name, label]) =>
            heuristic(label, puechmaille.estimates[name], "clusters that hold a site"),
          )
        : [heuristic("Puechmaille's", null, "needs two or more sampling sites")]),
    ],
  };
}

function ingredientsTable({ rows }: Comparison): Table {
  return {
    id: "heuristic-terms",
    title: "Terms of the heuristics",
    caption: "The log likelihood at drawn parameters, averaged over runs, and its maximum by EM.",
    columns: [
      { label: "K" },
      ...["Mean", "Variance", "Maximum"].map((label) => ({ label, decimals: 2 })),
      { label: "EM settled" },
      { label: "Parameters" },
    ],
    rows: rows.map((row) => [
      row.k,
      row.meanLogLikelihood,
      row.logLikelihoodVariance,
      row.maximumLogLikelihood,
      row.maximumSettled ? "yes" : "no",
      row.parameters,
    ]),
  };
}

export function comparisonSection({ comparison, evidence }: StructureResult): Section | null {
  if (!comparison) return null;
  const { evanno, puechmaille } = comparison;
  return {
    title: "Heuristics for comparison",
    figures: [meanLnPFigure(evanno), deltaKFigure(evanno)].filter((figure) => figure !== null),
    tables: [
      heuristicsTable(comparison, evidence),
      choicesTable(comparison, evidence),
      deltaKTable(evanno),
      ...(puechmaille ? [puechmailleTable(puechmaille)] : []),
      ingredientsTable(comparison),
    ],
  };
}

export function comparisonWarnings({ rows, evanno }: Comparison): string[] {
  const warnings = [];
  const climbing = rows.filter((row) => !row.maximumSettled).map(({ k }) => k);
  if (climbing.length > 0) {
    warnings.push(
      `The maximum likelihood at ${valuesOfK(climbing)} was still rising when its search stopped, so AIC and BIC are too high there, and DIC_S too low.`,
    );
  }
  if (evanno.best === null) {
    warnings.push("ΔK needs three consecutive values of K, such as --k 1-3, so it is not given.");
  }
  return warnings;
}

export function comparisonSentences(
  { replicates, replicateBurnIn, replicateSamples }: StructureOptions,
  comparison: Comparison | undefined,
): string[] {
  if (!comparison) return [];
  const { puechmaille } = comparison;
  return [
    "For comparison, the harmonic mean, L_K, AIC, BIC and DIC of Verity and Nichols (2016) and the " +
      `ΔK of Evanno et al. (2005) were computed from ${replicates} runs at each K, each ` +
      `of ${counted(replicateSamples, "sweep")} after a burn-in of ${grouped(replicateBurnIn)}.`,
    ...(puechmaille
      ? [
          `The estimators of Puechmaille (2016) used the same runs and a membership threshold of ${puechmaille.threshold}.`,
        ]
      : []),
  ];
}
