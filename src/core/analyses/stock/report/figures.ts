import { argMax } from "../../../numerics/arrays";
import { sum } from "../../../numerics/statistics";
import { withFirst } from "../../../option-lists";
import { counted } from "../../../wording";
import { chart } from "../../figures/chart";
import { redrawable } from "../../figures/drawing";
import { errorBars } from "../../figures/error-bars";
import { groupColour } from "../../figures/palette";
import { UPRIGHT_PITCH } from "../../figures/span-labels";
import { rounded, shortLabel, textWidth } from "../../figures/text";
import { categoryAxis, FONT_SIZE, FULL_WIDTH, valueAxis } from "../../figures/theme";
import { REDRAW, type Drawing, type Figure, type Layout } from "../../report";
import { barPlot } from "../../structure/report/bar-plot";
import type { Share, StockResult } from "../result";
import { largestFirst } from "./tables";

/** Beyond these, the smallest baselines share the last colour. */
const MOST_COLOURS = 12;
/** At full strength, the colours after these would hide an interval. */
const LIGHT_COLOURS = 7;
const MOST_BARS = 40;
const LONGEST_NAME = 32;
const MARGINS = 84;

/** The baselines that have a colour of their own are the largest, whatever order they are shown in. */
function arranged(shares: Share[], order?: string[]) {
  const bySize = largestFirst(shares);
  const apart = shares.length > MOST_COLOURS ? MOST_COLOURS - 1 : shares.length;
  const inOrder = (some: Share[]) => withFirst(some, order, ({ population }) => population);
  const [own, rest] = [bySize.slice(0, apart), bySize.slice(apart)];
  const names = [
    ...inOrder(own).map(({ population }) => population),
    ...(rest.length > 0 ? [`${rest.length} others`] : []),
  ];
  return { own: inOrder(own), rest, names, shown: inOrder(bySize.slice(0, MOST_BARS)) };
}

export function shareFigure({ shares }: StockResult, order?: string[]): Figure {
  const { own, names: colourNames, shown } = arranged(shares, order);
  const colourOf = (share: Share) =>
    groupColour(own.includes(share) ? own.indexOf(share) : own.length);
  const draw = (layout: Layout): Drawing => {
    const width = Math.max(layout.width ?? FULL_WIDTH, MARGINS + shown.length * UPRIGHT_PITCH);
    const names = shown.map(({ population }) =>
      shortLabel(layout.nameOf(population), LONGEST_NAME),
    );
    const widest = Math.max(...names.map((name) => textWidth(name, FONT_SIZE - 1)));
    const isTurned = widest > (width - MARGINS) / shown.length - 6;
    const labelHeight = isTurned ? Math.ceil(widest) : 0;
    const axis = categoryAxis("Baseline", names);
    const drawing = chart({
      xAxis: {
        ...axis,
        nameGap: axis.nameGap + labelHeight,
        axisLabel: {
          ...axis.axisLabel,
          interval: 0,
          hideOverlap: false,
          rotate: isTurned ? 90 : 0,
        },
      },
      yAxis: { ...valueAxis("Share of the stock"), nameGap: 42, min: 0 },
      series: [
        {
          type: "bar",
          name: "Share",
          barMaxWidth: 56,
          data: shown.map((share) => ({
            value: rounded(share.mean, 4),
            itemStyle: { color: colourOf(share), opacity: shown.length > LIGHT_COLOURS ? 0.45 : 1 },
          })),
        },
        errorBars(shown.map(({ lower, upper }, x) => ({ x, lower, upper }))),
      ],
      labelHeight,
      width: FULL_WIDTH,
    })[REDRAW]({ ...layout, width });
    return {
      ...drawing,
      labels: [...(drawing.labels ?? []), ...shown.map(({ population }) => population)],
      colours: colourNames.map((name, at) => ({ name, colour: groupColour(at) })),
    };
  };
  const rest = shares.length - shown.length;
  return {
    id: "shares",
    title: "Share of each baseline",
    caption:
      "Posterior means, with central 95% intervals." +
      (rest > 0 ? ` The table also has the ${counted(rest, "smaller share")}.` : ""),
    ...redrawable(draw),
  };
}

export function originFigure(
  { shares, individuals }: StockResult,
  baselineOrder?: string[],
): Figure {
  const { own, rest, names } = arranged(shares, baselineOrder);
  const groups = [...own.map((share) => [share]), ...(rest.length > 0 ? [rest] : [])].map((group) =>
    group.map((share) => shares.indexOf(share)),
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
  return {
    id: "origins",
    title: "Origin of each individual",
    ...barPlot([{ name: "Probability", q }], order, (column) => names[column]),
  };
}
