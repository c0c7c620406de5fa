import type { EChartsOption } from "echarts";
import { counted } from "../../../wording";
import { topLegend } from "../../figures/legend";
import { groupColour } from "../../figures/palette";
import { corners, polyline, text, type Box, type Shape } from "../../figures/shapes";
import { spanLabels, UPRIGHT_PITCH, type Span } from "../../figures/span-labels";
import { stackedBands } from "../../figures/stacked-bands";
import { rounded } from "../../figures/text";
import { FONT_SIZE, FULL_WIDTH, INK, PAPER, themed, valueAxis } from "../../figures/theme";
import type { Figure } from "../../report";
import type { BarOrder } from "./bar-order";
import { populationName } from "./wording";

const LEFT = 64;
const RIGHT = 16;
const LONE_HEIGHT = 150;
const STACKED_HEIGHT = 84;
const STRIP_GAP = 16;
/** Up to this many bars are wide enough to be set apart, and named if no sites are. */
const FEW_INDIVIDUALS = 50;
/** Beyond this, dividers would hide the bars. */
const MOST_DIVIDERS = 200;
/** Shares in a stack beyond which tooltips would slow the page. */
const MOST_TOOLTIP_SHARES = 30_000;

/** One row of bars. */
export interface Strip {
  name: string;
  /** Individuals, in the file's order, by populations. */
  q: number[][];
}

/** The name of the population in a column. */
type Naming = (column: number) => string;

function spansOf(groups: { name: string; size: number }[], barWidth: number): Span[] {
  let right = LEFT;
  return groups.map(({ name, size }) => ({ name, left: right, right: (right += size * barWidth) }));
}

function dividers(spans: Span[], box: Box, colour: string, width: number): Shape[] {
  return spans.slice(1).map(({ left }) =>
    polyline(
      [
        [left, box.top],
        [left, box.top + box.height],
      ],
      colour,
      width,
    ),
  );
}

/** Dark on light, so that they show against every colour, unless the light would hide a site. */
function siteDividers(spans: Span[], box: Box): Shape[] {
  if (spans.length > MOST_DIVIDERS) return [];
  const isCrowded = spans.some(({ left, right }) => right - left < 6);
  return [
    ...(isCrowded ? [] : dividers(spans, box, PAPER, 2.6)),
    ...dividers(spans, box, INK, 1.2),
  ];
}

/** The vertical axes, and series that draw nothing but give each bar its tooltip. */
function axesOf(strips: Strip[], boxes: Box[], tips: string[], nameOf: Naming): EChartsOption {
  const isLone = strips.length === 1;
  const shares = strips.reduce((total, { q }) => total + q.length * q[0].length, 0);
  const hasTips = isLone || shares <= MOST_TOOLTIP_SHARES;
  const perStrip = <Part>(parts: Part[]) => (isLone ? parts[0] : parts);
  return {
    grid: perStrip(boxes.map((box) => ({ ...box, outerBoundsMode: "none" as const }))),
    xAxis: perStrip(
      strips.map((_, gridIndex) => ({
        gridIndex,
        type: "category" as const,
        show: false,
        data: hasTips ? tips : [],
        axisPointer: { type: "line" as const, lineStyle: { color: PAPER, type: "solid" as const } },
      })),
    ),
    yAxis: perStrip(
      strips.map(({ name }, gridIndex) => ({
        ...valueAxis(name),
        gridIndex,
        nameGap: isLone ? 38 : 26,
        // Browsers measure a line too low in this font, and two would overlap.
        nameTextStyle: { color: INK, fontSize: FONT_SIZE, lineHeight: FONT_SIZE + 3 },
        min: 0,
        max: 1,
        interval: isLone ? 0.5 : 1,
        splitLine: { show: false },
      })),
    ),
    series: (hasTips ? strips : []).flatMap(({ q }, strip) =>
      q[0].map((_, column) => ({
        type: "scatter" as const,
        name: nameOf(column),
        xAxisIndex: strip,
        yAxisIndex: strip,
        symbol: "none",
        progressive: 0,
        itemStyle: { color: groupColour(column), opacity: 1 },
        data: q.map((shares) => rounded(shares[column], 3)),
      })),
    ),
  };
}

/** Rows of bars above one another, with one key and one set of names. The caption tells the order. */
export function barPlot(
  inFileOrder: Strip[],
  order: BarOrder,
  nameOf: Naming = populationName,
): Omit<Figure, "id" | "title"> {
  const positions = order.groups.flatMap(({ members }) => members);
  const individuals = positions.map((at) => order.individuals[at]);
  const strips = inFileOrder.map(({ name, q }) => ({ name, q: positions.map((at) => q[at]) }));

  const needed = order.namesEveryone ? positions.length * UPRIGHT_PITCH + 1 : 0;
  const width = Math.max(FULL_WIDTH - LEFT - RIGHT, needed);
  const populations = Math.max(...strips.map(({ q }) => q[0].length));
  const legend = topLegend(
    Array.from({ length: populations }, (_, column) => ({
      name: nameOf(column),
      colour: groupColour(column),
    })),
    LEFT,
    width,
  );
  const height = strips.length === 1 ? LONE_HEIGHT : STACKED_HEIGHT;
  const topOf = (strip: number) => legend.height + strip * (height + STRIP_GAP);
  const boxes = strips.map((_, strip) => ({ left: LEFT, top: topOf(strip), width, height }));

  const hasSites = order.groups.some(({ name }) => name !== null);
  const barWidth = width / positions.length;
  const siteSpans = spansOf(
    order.groups.map(({ name, members }) => ({ name: name ?? "", size: members.length })),
    barWidth,
  );
  const areApart = order.namesEveryone || positions.length <= FEW_INDIVIDUALS;
  const barSpans = spansOf(
    (areApart ? individuals : []).map(({ label }) => ({ name: label, size: 1 })),
    barWidth,
  );

  const shapes: Shape[] = boxes.flatMap((box, strip) => [
    ...stackedBands(strips[strip].q, box),
    ...dividers(barSpans, box, PAPER, 1),
    ...siteDividers(siteSpans, box),
    polyline([...corners(box), corners(box)[0]], INK, 1),
  ]);
  let bottom = topOf(strips.length) - STRIP_GAP;
  const namesBars = order.namesEveryone || (areApart && !hasSites);
  if (namesBars) {
    const labels = spanLabels(barSpans, bottom);
    shapes.push(...labels.shapes);
    bottom += labels.height;
  }
  if (namesBars && hasSites) {
    bottom += 4;
    const bracket = ({ left, right }: Span) =>
      polyline(
        [left + 2, right - 2].map((x) => [x, bottom]),
        INK,
        1.2,
      );
    shapes.push(...siteSpans.map(bracket));
  }
  const siteLabels = hasSites ? spanLabels(siteSpans, bottom) : null;
  const titleY = bottom + (siteLabels?.height ?? (namesBars ? 0 : 4)) + 12;
  const title = hasSites ? "Individuals, by sampling site" : "Individuals";

  const tips = individuals.map(({ label, population }) =>
    population === null ? label : `${label}, site ${population}`,
  );
  const unnamed = siteLabels?.omitted
    ? ` There is no room to name the ${counted(siteLabels.omitted, "smallest site")}.`
    : "";
  return {
    caption: order.description + unnamed,
    width: LEFT + width + RIGHT,
    height: titleY + 14,
    option: themed({
      ...axesOf(strips, boxes, tips, nameOf),
      graphic: [
        ...legend.shapes,
        ...shapes,
        ...(siteLabels?.shapes ?? []),
        text(title, [LEFT + width / 2, titleY]),
      ],
    }),
  };
}
