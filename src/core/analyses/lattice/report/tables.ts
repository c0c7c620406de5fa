import type { ParameterSummary } from "../../../inference/chain-summary";
import type { Statistics } from "../../../spatial/lattice/model";
import { quoted } from "../../../wording";
import { factorText } from "../../figures/numbers";
import type { Table } from "../../report";
import type { LatticeResult } from "../result";

export function statisticsTable(
  labels: readonly string[],
  maps: (Statistics & { name: string })[],
): Table {
  return {
    id: "statistics",
    title: "Like pairs and cells of each label",
    caption: "A like pair is two cells that share a side and a label.",
    columns: [{ label: "Count" }, ...maps.map(({ name }) => ({ label: name, decimals: 0 }))],
    rows: [
      ["Like pairs", ...maps.map(({ likePairs }) => likePairs)],
      ...labels.map((label, at) => [
        `Cells with ${label}`,
        ...maps.map(({ counts }) => counts[at]),
      ]),
    ],
  };
}

export function parameterTable({ beta, fields, labels }: LatticeResult): Table {
  const row = (name: string, { mean, sd, lower, upper, ess }: ParameterSummary) => [
    name,
    mean,
    sd,
    lower,
    upper,
    ess,
  ];
  return {
    id: "parameters",
    title: "Posterior",
    caption:
      "β is the strength of patchiness." +
      (fields.length > 0
        ? ` A label's field is its log odds against ${quoted(labels[0])} where the neighbours favour neither.`
        : ""),
    key: true,
    columns: [
      { label: "Parameter" },
      ...["Mean", "SD", "Lower 95%", "Upper 95%"].map((label) => ({ label, decimals: 3 })),
      { label: "Effective draws", decimals: 0 },
    ],
    rows: [row("β", beta), ...fields.map((field) => row(`Field of ${field.label}`, field))],
  };
}

export function evidenceTables({
  logBayesFactor,
  logEvidence,
  standardError,
}: LatticeResult): Table[] {
  if (logBayesFactor === null) return [];
  return [
    {
      id: "bayes-factor",
      title: "Evidence for patchiness",
      caption: "Against independent cells, with all labels equally likely in both models.",
      key: true,
      columns: [
        { label: "Bayes factor" },
        ...["Natural logarithm", "Log evidence", "Standard error"].map((label) => ({
          label,
          decimals: 2,
        })),
      ],
      rows: [[factorText(logBayesFactor), logBayesFactor, logEvidence, standardError]],
    },
  ];
}
