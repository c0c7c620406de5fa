import type { EChartsOption } from "echarts";
import { tabulate } from "../../../numerics/arrays";
import { counted } from "../../../wording";
import { redrawable } from "../../figures/drawing";
import { topLegend } from "../../figures/legend";
import { groupColour } from "../../figures/palette";
import { corners, polyline, text, type Box, type Shape } from "../../figures/shapes";
import { spanLabels, UPRIGHT_PITCH, type Span } from "../../figures/span-labels";
import { stackedBands } from "../../figures/stacked-bands";
import { rounded } from "../../figures/text";
import { FONT_SIZE, FULL_WIDTH, INK, PAPER, themed, valueAxis } from "../../figures/theme";
import type { Figure, Layout } from "../../report";
import type { BarOrder } from "./bar-order";
import { populationName } from "./wording";

const LEFT = 64;
const RIGHT = 16;
const LONE_HEIGHT = 150;
const STACKED_HEIGHT = 84;
const LOWEST_STRIP = 36;
const NARROWEST = 200;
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
  const strips = inFileOrder.map(({ name, q }) => ({ name, q: positions.map((at) => q[at]) }));
  const drawing = redrawable((layout) => drawRows(strips, order, nameOf, layout));
  const omitted = order.groups.length - Math.floor((drawing.width - LEFT - RIGHT) / UPRIGHT_PITCH);
  const unnamed =
    omitted > 0 ? ` There is no room to name the ${counted(omitted, "smallest site")}.` : "";
  return { caption: order.description + unnamed, ...drawing };
}

function drawRows(strips: Strip[], order: BarOrder, nameOf: Naming, layout: Layout) {
  const individuals = order.groups.flatMap(({ members }) =>
    members.map((at) => order.individuals[at]),
  );
  const hasSites = order.groups.some(({ name }) => name !== null);
  const areApart = order.namesEveryone || individuals.length <= FEW_INDIVIDUALS;
  const namesBars = order.namesEveryone || (areApart && !hasSites);

  // A narrower plot must have room for every name that the full width has.
  const fullWidth = FULL_WIDTH - LEFT - RIGHT;
  const needed = namesBars
    ? individuals.length * UPRIGHT_PITCH + 1
    : Math.min(fullWidth, order.groups.length * UPRIGHT_PITCH + 1);
  const width = Math.max((layout.width ?? FULL_WIDTH) - LEFT - RIGHT, needed, NARROWEST);
  const colours = tabulate(Math.max(...strips.map(({ q }) => q[0].length)), (column) => ({
    name: nameOf(column),
    colour: groupColour(column),
  }));
  const legend = topLegend(colours, LEFT, width, layout.nameOf);
  const barWidth = width / individuals.length;
  const siteSpans = spansOf(
    order.groups.map(({ name, members }) => ({ name: name ?? "", size: members.length })),
    barWidth,
  );
  const barSpans = spansOf(
    (areApart ? individuals : []).map(({ label }) => ({ name: label, size: 1 })),
    barWidth,
  );
  const title = hasSites ? "Individuals, by sampling site" : "Individuals";
  const namesBelow = (top: number) =>
    footer(namesBars ? barSpans : [], hasSites ? siteSpans : [], layout.nameOf(title), top, width);

  const margins = legend.height + (strips.length - 1) * STRIP_GAP + namesBelow(0).height;
  const usualHeight = strips.length === 1 ? LONE_HEIGHT : STACKED_HEIGHT;
  const height =
    layout.height === undefined
      ? usualHeight
      : Math.max(LOWEST_STRIP, (layout.height - margins) / strips.length);
  const topOf = (strip: number) => legend.height + strip * (height + STRIP_GAP);
  const boxes = strips.map((_, strip) => ({ left: LEFT, top: topOf(strip), width, height }));
  const shapes: Shape[] = boxes.flatMap((box, strip) => [
    ...stackedBands(strips[strip].q, box),
    ...dividers(barSpans, box, PAPER, 1),
    ...siteDividers(siteSpans, box),
    polyline([...corners(box), corners(box)[0]], INK, 1),
  ]);
  const names = namesBelow(topOf(strips.length) - STRIP_GAP);
  const tips = individuals.map(({ label, population }) =>
    population === null ? label : `${label}, site ${population}`,
  );
  const named = strips.map(({ name, q }) => ({ name: layout.nameOf(name), q }));
  return {
    width: LEFT + width + RIGHT,
    height: margins + strips.length * height,
    // A name on two lines holds a count, which is a result.
    labels: [title, ...[...strips, ...colours].map(({ name }) => name)].filter(
      (name) => !name.includes("\n"),
    ),
    colours,
    option: themed({
      ...axesOf(named, boxes, tips, (column) => layout.nameOf(nameOf(column))),
      graphic: [...legend.shapes, ...shapes, ...names.shapes],
    }),
  };
}

/** Below `top`: the names of the bars, those of the sites, and the title of the axis. */
function footer(bars: Span[], sites: Span[], title: string, top: number, width: number) {
  const shapes: Shape[] = [];
  let bottom = top;
  const name = (spans: Span[]) => {
    const labels = spanLabels(spans, bottom);
    shapes.push(...labels.shapes);
    bottom += labels.height;
  };
  if (bars.length > 0) name(bars);
  if (bars.length === 0 ? sites.length === 0 : sites.length > 0) bottom += 4;
  if (bars.length > 0) {
    const bracket = ({ left, right }: Span) =>
      polyline(
        [left + 2, right - 2].map((x) => [x, bottom]),
        INK,
        1.2,
      );
    shapes.push(...sites.map(bracket));
  }
  if (sites.length > 0) name(sites);
  shapes.push(text(title, [LEFT + width / 2, bottom + 12]));
  return { shapes, height: bottom + 26 - top };
}
