import { sum } from "../../../numerics/statistics";
import { errorBars } from "../../figures/error-bars";
import { posteriorFigure } from "../../figures/evidence";
import { topLegend } from "../../figures/legend";
import { dots, rule } from "../../figures/marks";
import { toDigits } from "../../figures/numbers";
import { lineColour } from "../../figures/palette";
import { plotFigure, type Mark } from "../../figures/plot";
import { rangeOf, scaledAxis } from "../../figures/scaled-axis";
import { shortLabel } from "../../figures/text";
import { ACCENT, ALERT, FULL_WIDTH, INK } from "../../figures/theme";
import type { Figure } from "../../report";
import type { PcaResult } from "../result";
import { plausibleCounts, shownAxes } from "./tables";

/** With more sites than this, colours could not be told apart. */
const MOST_COLOURED_SITES = 36;
const LONGEST_NAME = 24;
const KEY_LEFT = 64;

/** A bare number in a key would not say what it counts. */
const siteName = (site: string) =>
  shortLabel(/^\d+$/.test(site) ? `Site ${site}` : site, LONGEST_NAME);

/** The individuals on axis `first`, counted from 0, and the next. */
export function scatterFigure(result: PcaResult, first: number): Figure {
  const { individuals, sampleEigenvalues } = result;
  const [x, y] = [first, first + 1].map((axis) => {
    const share = (100 * sampleEigenvalues[axis]) / sum(sampleEigenvalues);
    const range = rangeOf(individuals.map(({ scores }) => scores[axis]));
    return scaledAxis(`PC${axis + 1}`, range, {
      unit: `${share.toFixed(1)}% of variance`,
      steps: 10,
    });
  });
  const sites = [...Map.groupBy(individuals, ({ population }) => population)];
  const isColoured = sites.length > 1 && sites.length <= MOST_COLOURED_SITES;
  const groups = (isColoured ? sites : [[null, individuals] as const]).map(
    ([site, members], at) => ({
      name: site === null ? "Individual" : siteName(site),
      colour: isColoured ? lineColour(at) : ACCENT,
      members,
    }),
  );
  const marks = groups.map(({ name, colour, members }): Mark => () => ({
    type: "scatter",
    name,
    data: members.map(({ label, scores }) => ({
      name: label,
      value: [x.place(scores[first]), y.place(scores[first + 1])],
    })),
    symbolSize: individuals.length > 1000 ? 4 : 7,
    itemStyle: { color: colour, opacity: 0.85 },
    progressive: 0,
  }));
  const legend = isColoured ? groups : [];
  const keyHeight = isColoured ? topLegend(legend, KEY_LEFT, FULL_WIDTH - KEY_LEFT).height : 0;
  const tooMany = sites.length > MOST_COLOURED_SITES ? " There are too many sites to colour." : "";
  const figure = plotFigure({
    id: `pc${first + 1}-pc${first + 2}`,
    title: `Individuals on axes ${first + 1} and ${first + 2}`,
    caption: `Each point is an individual${isColoured ? ", coloured by sampling site" : ""}. The two axes have their own scales.${tooMany}`,
    x,
    y,
    marks,
    legend,
    width: FULL_WIDTH,
    height: 440 + keyHeight,
  });
  const tooltip = { ...figure.option.tooltip, trigger: "item" as const };
  return { ...figure, option: { ...figure.option, tooltip } };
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
        ? "Posterior means and 95% intervals of the components' variances, from exact draws that keep their order."
        : `No axis has a variance of its own. All share the noise variance, ${toDigits(noise.mean, 3)}.`,
    x: scaledAxis("Axis", [0, Math.max(6, sample.length)]),
    y: scaledAxis("Variance", [0, top]),
    legend: [
      { name: "Sample", colour: INK },
      ...(components > 0 ? [{ name: "Posterior", colour: ACCENT }] : []),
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
    "A Laplace approximation, with every count equally likely beforehand.",
  );
}
