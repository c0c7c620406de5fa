import type { LineSeriesOption, ScatterSeriesOption } from "echarts";
import type { Figure } from "../report";
import { chart, type Chart } from "./chart";
import type { ScaledAxis } from "./scaled-axis";

export interface Axes {
  x: ScaledAxis;
  y: ScaledAxis;
}

/** Something drawn on a plot, given its axes. */
export type Mark = (axes: Axes) => LineSeriesOption | ScatterSeriesOption;

export interface Plot
  extends
    Axes,
    Pick<Figure, "id" | "title" | "caption">,
    Pick<Chart, "legend" | "width" | "height" | "tooltip"> {
  /** From back to front. */
  marks: Mark[];
}

/** Marks on two value axes. */
export function plotFigure({ id, title, caption, x, y, marks, ...rest }: Plot): Figure {
  return {
    id,
    title,
    caption,
    ...chart({
      ...rest,
      xAxis: x.option,
      yAxis: { ...y.option, nameGap: 44 },
      series: marks.map((mark, layer) => ({ ...mark({ x, y }), z: 2 + layer })),
    }),
  };
}
