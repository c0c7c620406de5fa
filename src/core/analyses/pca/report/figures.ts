import { withFirst } from "../../../option-lists";
import { sum } from "../../../numerics/statistics";
import { errorBars } from "../../figures/error-bars";
import { posteriorFigure } from "../../figures/evidence";
import { POINT_SYMBOLS } from "../../figures/legend";
import { dots, rule } from "../../figures/marks";
import { toDigits } from "../../figures/numbers";
import { DISTINCT_COLOURS, lineColour } from "../../figures/palette";
import { plotFigure, type Mark } from "../../figures/plot";
import { rangeOf, scaledAxis } from "../../figures/scaled-axis";
import { ACCENT, ALERT, FULL_WIDTH, INK } from "../../figures/theme";
import type { Figure } from "../../report";
import type { PcaResult } from "../result";
import { caveat, plausibleCounts, shownAxes } from "./tables";

/** With more sites than this, colours and symbols could not be told apart. */
const MOST_COLOURED_SITES = DISTINCT_COLOURS * POINT_SYMBOLS.length;
const NUMBER = /^\d+$/;

/** A bare number in a key would not say what it counts. */
const siteName = (site: string) => (NUMBER.test(site) ? `Site ${site}` : site);

/** Numbered sites come in their numbers' order, after any that the user has put first. */
export function sitesOf({ individuals }: PcaResult, siteOrder?: string[]) {
  const sites = [...Map.groupBy(individuals, ({ population }) => population)];
  if (sites.every(([site]) => NUMBER.test(site ?? "")))
    sites.sort(([a], [b]) => Number(a) - Number(b));
  return withFirst(sites, siteOrder, ([site]) => site);
}

/** The individuals on axis `first`, counted from 0, and the next. */
export function scatterFigure(result: PcaResult, first: number, siteOrder?: string[]): Figure {
  const { individuals, sampleEigenvalues } = result;
  const [x, y] = [first, first + 1].map((axis) => {
    const share = (100 * sampleEigenvalues[axis]) / sum(sampleEigenvalues);
    const range = rangeOf(individuals.map(({ scores }) => scores[axis]));
    return scaledAxis(`PC${axis + 1}`, range, {
      unit: `${share.toFixed(1)}% of variance`,
      steps: 10,
    });
  });
  const sites = sitesOf(result, siteOrder);
  const isColoured = sites.length > 1 && sites.length <= MOST_COLOURED_SITES;
  const groups = (isColoured ? sites : [[null, individuals] as const]).map(
    ([site, members], at) => ({
      name: site === null ? "Individual" : siteName(site),
      symbol: POINT_SYMBOLS[Math.floor(at / DISTINCT_COLOURS)],
      colour: isColoured ? lineColour(at) : ACCENT,
      members,
    }),
  );
  const marks = groups.map(({ name, colour, symbol, members }): Mark => () => ({
    type: "scatter",
    name,
    symbol,
    data: members.map(({ label, scores }) => ({
      name: label,
      value: [x.place(scores[first]), y.place(scores[first + 1])],
    })),
    encode: { x: 0, y: 1, tooltip: [0, 1] },
    symbolSize: individuals.length > 2000 ? 5 : 7,
    itemStyle: { color: colour, opacity: 0.85 },
    progressive: 0,
  }));
  const legend = isColoured ? groups : [];
  const tooMany = sites.length > MOST_COLOURED_SITES ? " There are too many sites to colour." : "";
  return plotFigure({
    id: `pc${first + 1}-pc${first + 2}`,
    title: `Individuals on axes ${first + 1} and ${first + 2}`,
    caption: `Each point is an individual${isColoured ? ", coloured by sampling site" : ""}. The two axes have their own scales.${tooMany}`,
    x,
    y,
    marks,
    legend,
    width: FULL_WIDTH,
    height: 470,
    tooltip: { trigger: "item", confine: true },
  });
}

export function screeFigure(result: PcaResult): Figure {
  const { eigenvalues, noise, components } = result;
  const sample = result.sampleEigenvalues.slice(0, shownAxes(result));
  const ranks = sample.map((_, at) => at + 1);
  const top = Math.max(sample[0], noise.upper, ...eigenvalues.map(({ upper }) => upper));
  const size = sample.length > 30 ? 4 : 7;
  const intervals: Mark = ({ y }) =>
    errorBars(
      eigenvalues.map(({ lower, upper }, at) => ({
        x: at + 1,
        lower: y.place(lower),
        upper: y.place(upper),
      })),
      ACCENT,
      size,
    );
  const means = eigenvalues.map(({ mean }) => mean);
  return plotFigure({
    id: "scree",
    title: "Scree plot",
    caption:
      components > 0
        ? "Posterior means and 95% intervals of the components' variances, from exact draws that keep their order. Noise alone also lifts some sample values above its line."
        : `No axis has a variance of its own. All share the noise variance, ${toDigits(noise.mean, 3)}.`,
    x: scaledAxis("Axis", [0, Math.max(6, sample.length)]),
    y: scaledAxis("Variance", [0, top]),
    legend: [
      { name: "Sample", colour: INK, symbol: "circle" },
      ...(components > 0 ? [{ name: "Posterior", colour: ACCENT, symbol: "circle" as const }] : []),
      { name: "Noise", colour: ALERT, line: "dashed" },
    ],
    marks: [
      rule("y", noise.mean, { colour: ALERT, dashed: true }),
      intervals,
      dots(ranks.slice(0, components), means, { colour: ACCENT, size: size + 1 }),
      dots(ranks, sample, { colour: INK, size: size / 2 }),
    ],
  });
}

export function countFigure(result: PcaResult): Figure {
  const rows = plausibleCounts(result).map(({ components, probability }) => ({
    k: components,
    probability,
    probabilityError: 0,
    converged: true,
  }));
  return posteriorFigure(
    rows,
    { symbol: "q", axis: "Number of components, q" },
    `A Laplace approximation, with every count equally likely beforehand.${caveat(result)}`,
  );
}
