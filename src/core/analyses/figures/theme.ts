import type { EChartsOption } from "echarts";

/** Unquoted, because the SVG writer puts it inside a quoted attribute. */
export const FONT_FAMILY = "DejaVu Sans, Verdana, sans-serif";
export const FONT_SIZE = 12;

export const INK = "#1f2933";
export const RULE = "#52606d";
export const PAPER = "#ffffff";
/** For figures of one quantity. It is no group's colour, so it never suggests a group. */
export const ACCENT = "#4f7396";
/** A tint of the accent, for bands and bars behind lines. */
export const WASH = "#cddae6";
/** For limits, and for what falls outside them. */
export const ALERT = "#b3401b";

/** Figures come in two widths, so that they line up on a page and share one type size in print. */
export const FULL_WIDTH = 880;
export const HALF_WIDTH = 424;

/** Gives a figure the common look. */
export function themed(option: EChartsOption): EChartsOption {
  return {
    animation: false,
    backgroundColor: PAPER,
    textStyle: { fontFamily: FONT_FAMILY, fontSize: FONT_SIZE, color: INK },
    // No formatter: only the built-in tooltip keeps names that look like markup or templates literal.
    tooltip: { trigger: "axis", confine: true, textStyle: { fontSize: FONT_SIZE, color: INK } },
    ...option,
  };
}

/** What all axes share. The title moves aside by itself when the labels are wide. */
function titledAxis(name: string) {
  return {
    name,
    nameLocation: "middle" as const,
    nameGap: 30,
    nameTextStyle: { color: INK, fontSize: FONT_SIZE },
    axisLine: { show: true, onZero: false, lineStyle: { color: RULE } },
    axisLabel: { color: INK, hideOverlap: true, fontSize: FONT_SIZE - 1 },
  };
}

export function valueAxis(name: string) {
  return {
    ...titledAxis(name),
    type: "value" as const,
    axisTick: { show: true },
    splitLine: { lineStyle: { color: "#e9edf1" } },
  };
}

export function categoryAxis(name: string, categories: string[]) {
  return {
    ...titledAxis(name),
    type: "category" as const,
    data: categories,
    axisTick: { show: true, alignWithLabel: true },
  };
}

/** A plot area whose axis labels and titles stay inside the figure, below `top` pixels. */
export function fittedGrid(top = 20) {
  return {
    top,
    left: 56,
    right: 16,
    bottom: 52,
    outerBounds: { top: 4, left: 8, right: 8, bottom: 4 },
  };
}
