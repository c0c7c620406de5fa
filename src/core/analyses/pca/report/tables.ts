import { sum } from "../../../numerics/statistics";
import type { Table } from "../../report";
import type { PcaResult } from "../result";

const PLAUSIBLE = 0.001;
/** Counts shown on either side of the plausible ones. */
const MARGIN = 3;
const LEAST_SHOWN_AXES = 20;

export function plausibleCounts({ componentCount }: PcaResult): PcaResult["componentCount"] {
  const holds = componentCount.map(({ probability }) => probability >= PLAUSIBLE);
  const first = Math.max(0, holds.indexOf(true) - MARGIN);
  return componentCount.slice(first, holds.lastIndexOf(true) + 1 + MARGIN);
}

export const shownAxes = ({ components }: PcaResult): number =>
  Math.max(LEAST_SHOWN_AXES, components + 10);

export const caveat = ({ countIsReliable }: PcaResult): string =>
  countIsReliable ? "" : " The model does not fit these data, so do not rely on it.";

export function countTable(result: PcaResult): Table {
  return {
    id: "component-count",
    title: "Number of components",
    caption: `Approximate. Counts that are not listed each have a probability under 0.1%.${caveat(result)}`,
    key: result.countIsReliable,
    columns: [
      { label: "Components", decimals: 0 },
      { label: "Log evidence", decimals: 2 },
      { label: "Probability", decimals: 3 },
    ],
    rows: plausibleCounts(result).map((row) => [row.components, row.logEvidence, row.probability]),
  };
}

export function varianceTable({ sampleEigenvalues, eigenvalues, noise }: PcaResult): Table {
  const total = sum(sampleEigenvalues);
  const rest = sampleEigenvalues.slice(eigenvalues.length);
  const rows = [
    ...eigenvalues.map((summary, at) => [`PC${at + 1}`, [sampleEigenvalues[at]], summary] as const),
    [`Noise (${rest.length} ${rest.length === 1 ? "axis" : "axes"})`, rest, noise] as const,
  ];
  return {
    id: "variances",
    title: "Variances",
    caption: "The variance along each axis, with its central 95% interval, from exact draws.",
    key: eigenvalues.length <= LEAST_SHOWN_AXES,
    columns: [
      { label: "Axis" },
      { label: "% of variance", decimals: 1 },
      ...["Sample", "Posterior mean", "SD", "Lower", "Upper"].map((label) => ({
        label,
        digits: 4,
      })),
    ],
    rows: rows.map(([name, sample, { mean, sd, lower, upper }]) => {
      const variance = sum(sample);
      return [name, (100 * variance) / total, variance / sample.length, mean, sd, lower, upper];
    }),
  };
}

export function scoreTable({ individuals }: PcaResult): Table {
  const hasSites = individuals[0].population !== null;
  return {
    id: "scores",
    title: "Scores",
    caption: "Each individual's position on the first axes. The sign of an axis is arbitrary.",
    columns: [
      { label: "Individual" },
      ...(hasSites ? [{ label: "Site" }] : []),
      ...individuals[0].scores.map((_, axis) => ({ label: `PC${axis + 1}`, decimals: 2 })),
    ],
    rows: individuals.map(({ label, population, scores }) => [
      label,
      ...(hasSites ? [population] : []),
      ...scores,
    ]),
  };
}
