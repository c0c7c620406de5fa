import { argMax } from "../../../numerics/arrays";
import { sum } from "../../../numerics/statistics";
import { counted } from "../../../wording";
import { errorBars } from "../../figures/error-bars";
import { groupColour } from "../../figures/palette";
import { rounded, shortLabel, textWidth } from "../../figures/text";
import {
  categoryAxis,
  fittedGrid,
  FONT_SIZE,
  FULL_WIDTH,
  themed,
  valueAxis,
} from "../../figures/theme";
import type { Figure } from "../../report";
import { barPlot } from "../../structure/report/bar-plot";
import type { StockResult } from "../result";
import { largestFirst } from "./tables";

/** Beyond these, the smallest baselines share the last colour. */
const MOST_COLOURS = 12;
const MOST_BARS = 40;
const LONGEST_NAME = 24;
const PLOT_WIDTH = FULL_WIDTH - 80;

export function shareFigure({ shares }: StockResult): Figure {
  const shown = largestFirst(shares).slice(0, MOST_BARS);
  const names = shown.map(({ population }) => shortLabel(population, LONGEST_NAME));
  const widest = Math.max(...names.map((name) => textWidth(name, FONT_SIZE)));
  const isTurned = widest > PLOT_WIDTH / shown.length - 6;
  const labelHeight = isTurned ? Math.ceil(widest) : 0;
  const axis = categoryAxis("Baseline", names);
  const rest = shares.length - shown.length;
  return {
    id: "shares",
    title: "Share of each baseline",
    caption:
      "Posterior means, with central 95% intervals." +
      (rest > 0 ? ` The table also has the ${counted(rest, "smaller share")}.` : ""),
    width: FULL_WIDTH,
    height: 290 + labelHeight,
    option: themed({
      grid: { ...fittedGrid(), left: 64, bottom: 52 + labelHeight },
      xAxis: {
        ...axis,
        nameGap: axis.nameGap + labelHeight,
        axisLabel: { ...axis.axisLabel, interval: 0, rotate: isTurned ? 90 : 0 },
      },
      yAxis: { ...valueAxis("Share of the stock"), nameGap: 42, min: 0 },
      series: [
        {
          type: "bar",
          name: "Share",
          barMaxWidth: 56,
          data: shown.map(({ mean }, rank) => ({
            value: rounded(mean, 4),
            itemStyle: { color: groupColour(Math.min(rank, MOST_COLOURS - 1)) },
          })),
        },
        errorBars(shown.map(({ lower, upper }, x) => ({ x, lower, upper }))),
      ],
    }),
  };
}

export function originFigure({ shares, individuals }: StockResult): Figure {
  const ranked = largestFirst(shares).map((share) => shares.indexOf(share));
  const apart = shares.length > MOST_COLOURS ? MOST_COLOURS - 1 : shares.length;
  const groups = [...ranked.slice(0, apart).map((k) => [k]), ranked.slice(apart)].filter(
    (group) => group.length > 0,
  );
  const q = individuals.map(({ probabilities }) =>
    groups.map((group) => sum(group.map((k) => probabilities[k]))),
  );
  const mains = q.map(argMax);
  const members = [...q.keys()].sort(
    (a, b) => mains[a] - mains[b] || q[b][mains[b]] - q[a][mains[a]],
  );
  const order = {
    groups: [{ name: null, members }],
    individuals: individuals.map(({ label }) => ({ label, population: null })),
    namesEveryone: false,
    description:
      "Each bar shows an individual's probability of coming from each baseline. Bars are sorted by origin.",
  };
  const nameOf = (column: number) =>
    column < apart
      ? shortLabel(shares[ranked[column]].population, LONGEST_NAME)
      : `${groups[column].length} others`;
  return {
    id: "origins",
    title: "Origin of each individual",
    ...barPlot([{ name: "Probability", q }], order, nameOf),
  };
}
