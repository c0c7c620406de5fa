import type { EChartsOption } from "echarts";
import { clamp } from "../../numerics/arrays";
import { redrawable } from "./drawing";
import { topLegend, type LegendEntry } from "./legend";
import { fittedGrid, HALF_WIDTH, themed } from "./theme";

type Axis<Name extends "xAxis" | "yAxis"> = Exclude<EChartsOption[Name], unknown[] | undefined>;

export interface Chart extends Pick<EChartsOption, "tooltip"> {
  xAxis: Axis<"xAxis">;
  yAxis: Axis<"yAxis">;
  series: Extract<EChartsOption["series"], unknown[]>;
  legend?: LegendEntry[];
  width?: number;
  /** Without the legend's rows after the first. */
  height?: number;
  /** More room below the plot, for upright labels. */
  labelHeight?: number;
}

const LEFT = 64;
const RIGHT = 20;
const TOP = 30;
const SMALLEST_PLOT = { width: 180, height: 110 };

/** Series on two axes, which ECharts fits to the size. */
export function chart({
  legend = [],
  width = HALF_WIDTH,
  height = 290,
  labelHeight = 0,
  ...parts
}: Chart) {
  return redrawable((layout) => {
    const { nameOf } = layout;
    const renamed = <Part extends { name?: string | number }>(part: Part): Part =>
      typeof part.name === "string" ? { ...part, name: nameOf(part.name) } : part;
    const across = Math.max(LEFT + SMALLEST_PLOT.width + RIGHT, layout.width ?? width);
    const key = topLegend(legend, LEFT, across - LEFT, nameOf);
    const usual = fittedGrid(Math.max(TOP, key.height));
    const grid = { ...usual, left: LEFT, right: RIGHT, bottom: usual.bottom + labelHeight };
    const inProportion = Math.round(height * clamp(across / width, 0.75, 1.5));
    const lowest = grid.top + SMALLEST_PLOT.height + grid.bottom;
    return {
      width: across,
      height: Math.max(lowest, layout.height ?? inProportion + grid.top - TOP + labelHeight),
      labels: [parts.xAxis, parts.yAxis, ...legend].flatMap(({ name }) => name ?? []),
      colours: legend.map(({ name, colour }) => ({ name, colour })),
      option: themed({
        ...parts,
        graphic: key.shapes,
        grid,
        xAxis: renamed(parts.xAxis),
        yAxis: renamed(parts.yAxis),
        series: parts.series.map(renamed),
      }),
    };
  });
}
