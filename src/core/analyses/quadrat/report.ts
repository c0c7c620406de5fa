import type { Pattern } from "../../spatial/pattern";
import { counted } from "../../wording";
import { gradeOf } from "../bayes-factors";
import { factorText, significant } from "../figures/numbers";
import type { Report, Table } from "../report";
import { cited } from "../sources";
import { mapFigures, priorFigure } from "./figures";
import type { QuadratResult } from "./result";

function headline({ logBayesFactor, grid }: QuadratResult): string {
  const size = Math.abs(logBayesFactor);
  const counts = `Counts in ${grid.columns} × ${grid.rows} quadrats`;
  const grade = gradeOf(size);
  if (grade === undefined) {
    return `${counts} do not tell even from uneven intensity: the Bayes factor for uneven is ${factorText(logBayesFactor)}.`;
  }
  const strength = grade === "positive" ? "some" : grade;
  return `${counts} give ${strength} evidence that the intensity is ${logBayesFactor > 0 ? "uneven" : "even"}, by a Bayes factor of ${factorText(size)}.`;
}

function evidenceTable({ logBayesFactor, byKappa }: QuadratResult): Table {
  const row = (name: string, variation: number | null, logFactor: number) => [
    name,
    variation,
    factorText(logFactor),
    logFactor,
  ];
  return {
    id: "bayes-factor",
    title: "Evidence for uneven intensity",
    caption:
      "Uneven over even. Under a prior with shape κ, the intensity of a quadrat of average size varies by 1/√κ of its mean. Overall, the seven priors are equally likely.",
    key: true,
    columns: [
      { label: "Prior" },
      { label: "Coefficient of variation", decimals: 2 },
      { label: "Bayes factor" },
      { label: "Natural logarithm", decimals: 3 },
    ],
    rows: [
      row("Overall", null, logBayesFactor),
      ...byKappa.map((at) => row(`κ = ${at.kappa}`, at.kappa ** -0.5, at.logBayesFactor)),
    ],
  };
}

function countTable({ window, unit }: Pattern, { quadrats, points }: QuadratResult): Table {
  const square = unit === null ? "square unit" : `${unit}²`;
  return {
    id: "quadrats",
    title: "Quadrats",
    caption:
      "Columns count from the left and rows from the bottom. The expected count is for an even intensity.",
    columns: [
      { label: "Column", decimals: 0 },
      { label: "Row", decimals: 0 },
      { label: unit === null ? "Area" : `Area (${square})`, digits: 4 },
      { label: "Points", decimals: 0 },
      { label: "Expected", decimals: 1 },
      { label: `Intensity (per ${square})`, digits: 3 },
    ],
    rows: quadrats.map(({ column, row, area, count }) => [
      column + 1,
      row + 1,
      area,
      count,
      (points * area) / window.area,
      count / area,
    ]),
  };
}

export function quadratReport(pattern: Pattern, result: QuadratResult): Report {
  const { window, windowIsEstimated, unit } = pattern;
  const { grid, quadrats, points, logBayesFactor } = result;
  return {
    headline: headline(result),
    trust: {
      exactness: "exact",
      converged: true,
      text: [
        "The Bayes factor has a closed form, and holds for this grid.",
        logBayesFactor > 0
          ? "Counts cannot tell uneven intensity from clustering."
          : "Even counts do not show that the points are random: regular spacing gives them too.",
        ...(windowIsEstimated ? ["The window was estimated from the points."] : []),
      ].join(" "),
    },
    sections: [
      {
        title: "Counts",
        figures: mapFigures(pattern, result),
        tables: [countTable(pattern, result)],
      },
      { title: "Evidence", figures: [priorFigure(result)], tables: [evidenceTable(result)] },
    ],
    attachments: [],
    ...cited([
      `The ${counted(points, "point")} were counted with Demarc on a grid of ${grid.columns} × ${grid.rows} clipped to ${windowIsEstimated ? "an estimated" : "a"} window of ${significant(window.area, 4)} ${unit === null ? "square units" : `${unit}²`}, which gave m = ${quadrats.length} quadrats.`,
      "Counts were taken as Poisson, with either one intensity or independent gamma intensities, and both marginal likelihoods were computed in closed form after Li et al. (2024).",
      "The expected total had a gamma prior of shape κm under both models, and each quadrat's share of that shape was its share of the area.",
      "The Bayes factor was averaged over κ = 0.5, 1, 2, 4, 8, 16 and 32.",
    ]),
  };
}
