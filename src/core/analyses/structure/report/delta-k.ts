import type { Evanno } from "../../../genetics/comparison/evanno";
import type { ClusterCounts, Puechmaille } from "../../../genetics/comparison/puechmaille";
import { chart } from "../../figures/chart";
import { errorBars } from "../../figures/error-bars";
import { rounded } from "../../figures/text";
import { ACCENT, categoryAxis, valueAxis } from "../../figures/theme";
import type { Figure, Table } from "../../report";
import { valuesOfK } from "./wording";

/** A K without runs keeps its place, so that no line is drawn across a gap. */
const placesOf = ({ rows, gaps }: Evanno): number[] =>
  [...rows.map(({ k }) => k), ...gaps].sort((a, b) => a - b);

function lineOverK(
  evanno: Evanno,
  name: string,
  valueOf: (row: Evanno["rows"][number]) => number | null,
) {
  const places = placesOf(evanno);
  const data = places.map((k) => {
    const row = evanno.rows.find((candidate) => candidate.k === k);
    const value = row ? valueOf(row) : null;
    return value === null ? "-" : rounded(value, 3);
  });
  const xAxis = {
    ...categoryAxis("Number of populations, K", places.map(String)),
    axisPointer: { label: { formatter: "K = {value}" } },
  };
  const line = {
    type: "line" as const,
    name,
    color: ACCENT,
    symbol: "circle",
    symbolSize: 8,
    showAllSymbol: true,
    lineStyle: { width: 1.2 },
    z: 5,
    data,
  };
  return { xAxis, line };
}

/** Null where no ΔK is defined; the table then says why. */
export function deltaKFigure(evanno: Evanno): Figure | null {
  if (evanno.rows.every(({ deltaK }) => deltaK === null)) return null;
  const { xAxis, line } = lineOverK(evanno, "ΔK", (row) => row.deltaK);
  return {
    id: "delta-k",
    title: "Evanno's ΔK",
    caption:
      "A heuristic: its peak marks the sharpest bend in Ln P(D). It is undefined at both ends, " +
      "so it can never choose K = 1.",
    ...chart({
      xAxis,
      yAxis: { ...valueAxis("ΔK"), nameGap: 42, min: 0 },
      series: [line],
    }),
  };
}

/** The curve whose bends ΔK measures. */
export function meanLnPFigure(evanno: Evanno): Figure {
  const { xAxis, line } = lineOverK(evanno, "Mean Ln P(D)", (row) => row.mean);
  const places = placesOf(evanno);
  const spreads = evanno.rows.flatMap(({ k, mean, sd }) =>
    sd ? [{ x: places.indexOf(k), lower: mean - sd, upper: mean + sd }] : [],
  );
  return {
    id: "mean-ln-p",
    title: "STRUCTURE's Ln P(D)",
    caption:
      "A heuristic stand-in for the log evidence. Error bars, where long enough to see, span " +
      "± 1 standard deviation over runs.",
    ...chart({
      xAxis,
      yAxis: { ...valueAxis("Mean Ln P(D)"), nameGap: 62, scale: true, boundaryGap: ["4%", "4%"] },
      series: [line, errorBars(spreads, ACCENT, 14)],
    }),
  };
}

export function deltaKTable({ rows, gaps }: Evanno): Table {
  return {
    id: "evanno",
    title: "Evanno's ΔK",
    caption:
      "ΔK is the absolute second difference of the mean Ln P(D), divided by its standard " +
      "deviation over runs." +
      (gaps.length > 0 ? ` There are no runs at ${valuesOfK(gaps)}.` : ""),
    columns: [
      { label: "K" },
      { label: "Runs" },
      { label: "Mean Ln P(D)", decimals: 2 },
      { label: "Standard deviation", decimals: 2 },
      { label: "First difference", decimals: 2 },
      { label: "Second difference", decimals: 2 },
      { label: "ΔK", decimals: 2 },
      { label: "ΔK is undefined because" },
    ],
    rows: rows.map((row) => [
      row.k,
      row.replicates,
      row.mean,
      row.sd,
      row.firstDifference,
      row.secondDifference,
      row.deltaK,
      row.undefinedBecause,
    ]),
  };
}

export const CLUSTER_COUNT_NAMES: [keyof ClusterCounts, string][] = [
  ["medMeaK", "MedMeaK"],
  ["maxMeaK", "MaxMeaK"],
  ["medMedK", "MedMedK"],
  ["maxMedK", "MaxMedK"],
];

export function puechmailleTable({ threshold, sites, rows, estimates }: Puechmaille): Table {
  const cells = (counts: ClusterCounts) => CLUSTER_COUNT_NAMES.map(([name]) => counts[name]);
  return {
    id: "puechmaille",
    title: "Puechmaille's estimators",
    caption:
      `The clusters in which the mean (Mea) or median (Med) membership of one of the ${sites} ` +
      `sampling sites reaches ${threshold}, as the median or maximum over runs. Each estimate ` +
      "is the largest value in its column.",
    columns: [{ label: "K" }, ...CLUSTER_COUNT_NAMES.map(([, label]) => ({ label }))],
    rows: [...rows.map((row) => [row.k, ...cells(row)]), ["Estimate", ...cells(estimates)]],
  };
}
