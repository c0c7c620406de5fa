import { tabulate } from "../../numerics/arrays";
import { roundStep, withMinus } from "./numbers";
import type { Range } from "./scaled-axis";
import { corners, polyline, text, type Box, type Point, type Shape } from "./shapes";
import { textWidth } from "./text";
import { FONT_SIZE, RULE } from "./theme";

// Drawn as shapes, since ECharts would move the plot to fit its labels and so spoil the scale.

const LABEL_SIZE = FONT_SIZE - 1;
const TICK = 5;
const LEAST_PITCH = 44;

interface Tick {
  /** Pixels from the axis's lower end. */
  offset: number;
  label: string;
}

function ticksEvery(step: number, [min, max]: Range, pixels: number): Tick[] {
  const first = Math.ceil(min / step);
  const decimals = Math.max(0, -Math.floor(Math.log10(step)));
  return tabulate(Math.floor(max / step) - first + 1, (at) => (first + at) * step).map((value) => ({
    offset: (pixels * (value - min)) / (max - min),
    label: withMinus(value.toFixed(decimals)),
  }));
}

/** At round coordinates, written in full, at least `pitch` pixels apart. Never none. */
function ticks(range: Range, pixels: number, pitch = LEAST_PITCH): Tick[] {
  const span = range[1] - range[0];
  const spaced = ticksEvery(roundStep((span * pitch) / pixels), range, pixels);
  if (spaced.length > 0) return spaced;
  const crowded = ticksEvery(roundStep(span / 3), range, pixels);
  return [crowded[crowded.length >> 1]];
}

const widest = (items: Tick[]) =>
  Math.max(...items.map(({ label }) => textWidth(label, LABEL_SIZE)));

/** The room that the labels and title of the vertical axis need. */
export const leftMargin = (y: Range, pixels: number): number =>
  Math.ceil(widest(ticks(y, pixels))) + TICK + 28;

export const BOTTOM_MARGIN = 46;

export const axisTitles = (unit: string | null): string[] =>
  ["x", "y"].map((name) => (unit === null ? name : `${name} (${unit})`));

export function titledAxes(
  box: Box,
  view: { x: Range; y: Range },
  titles: { x: string; y: string },
): Shape[] {
  const bottom = box.top + box.height;
  const pitch = Math.max(LEAST_PITCH, widest(ticks(view.x, box.width)) + 16);
  const stroke = (...points: Point[]) => polyline(points, RULE, 1);
  const [topLeft, , bottomRight, bottomLeft] = corners(box);
  return [
    stroke(topLeft, bottomLeft, bottomRight),
    ...ticks(view.x, box.width, pitch).flatMap(({ offset, label }) => [
      stroke([box.left + offset, bottom], [box.left + offset, bottom + TICK]),
      text(label, [box.left + offset, bottom + 14], { fontSize: LABEL_SIZE }),
    ]),
    ...ticks(view.y, box.height).flatMap(({ offset, label }) => [
      stroke([box.left - TICK, bottom - offset], [box.left, bottom - offset]),
      text(label, [box.left - TICK - 3, bottom - offset], { fontSize: LABEL_SIZE, align: "right" }),
    ]),
    text(titles.x, [box.left + box.width / 2, bottom + 34]),
    text(titles.y, [box.left - leftMargin(view.y, box.height) + 12, box.top + box.height / 2], {
      rotation: Math.PI / 2,
    }),
  ];
}

/** @deprecated Use `titledAxes`. */
export function mapAxes(box: Box, view: { x: Range; y: Range }, unit: string | null): Shape[] {
  const [x, y] = axisTitles(unit);
  return titledAxes(box, view, { x, y });
}
