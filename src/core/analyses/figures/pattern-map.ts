import type { ScatterSeriesOption } from "echarts";
import { clamp, tabulate } from "../../numerics/arrays";
import { sum } from "../../numerics/statistics";
import { edgesOf, type Vertex, type Window } from "../../spatial/window";
import { REDRAW, type Drawing, type Figure, type Layout as Asked } from "../report";
import { AS_DECLARED } from "./drawing";
import { axisTitles, BOTTOM_MARGIN, leftMargin, titledAxes } from "./map-axes";
import type { Range } from "./scaled-axis";
import { polygon, polyline, type Box, type Point, type Shape } from "./shapes";
import { rounded } from "./text";
import { ACCENT, FULL_WIDTH, HALF_WIDTH, INK, PAPER, themed } from "./theme";

export interface PatternMap extends Pick<Figure, "id" | "title" | "caption"> {
  window: Window;
  /** In the window's local coordinates. */
  points: { x: ArrayLike<number>; y: ArrayLike<number> };
  discRadius?: number;
  unit: string | null;
  /** Shapes to draw over the window and under the points, given where a local position lies. */
  overlay?: (toPixels: (position: Vertex) => Point) => Shape[];
  /** The points set the size of the map, but are left out of it. */
  hidesPoints?: boolean;
}

export const WINDOW_FILL = "#f1f4f7";

const TOP = 14;
const RIGHT = 28;
/** Pixels between the axes and what is drawn. */
const INSET = 8;
const TALLEST = 720;
const SMALLEST = { width: 260, height: 100 };
/** More points than this get the full width, and are drawn as one path to keep the page light. */
const MANY_POINTS = 2000;
/** So does a window that is this many times as wide as high. */
const WIDE = 2.2;

interface Layout {
  width: number;
  box: Box;
  /** Pixels per unit of length, on both axes. */
  scale: number;
  /** In the file's coordinates. */
  view: { x: Range; y: Range };
}

function layOut(window: Window, count: number, reach: number, asked: Asked): Layout {
  const isLarge = count > MANY_POINTS || window.width > WIDE * window.height;
  const width = Math.max(SMALLEST.width, asked.width ?? (isLarge ? FULL_WIDTH : HALF_WIDTH));
  const tallest =
    asked.height === undefined
      ? TALLEST
      : Math.max(SMALLEST.height, asked.height - TOP - 2 * INSET - BOTTOM_MARGIN);
  const [across, up] = [window.width + 2 * reach, window.height + 2 * reach];
  const within = (margin: number): Layout => {
    const room = width - margin - RIGHT - 2 * INSET;
    const scale = Math.min(room / across, tallest / up);
    const pad = reach + INSET / scale;
    const [x, y] = window.origin;
    return {
      width,
      scale,
      box: {
        left: margin + (room - scale * across) / 2,
        top: TOP,
        width: scale * across + 2 * INSET,
        height: scale * up + 2 * INSET,
      },
      view: { x: [x - pad, x + window.width + pad], y: [y - pad, y + window.height + pad] },
    };
  };
  // The labels' width depends on the scale, and the scale a little on their width.
  const trial = within(60);
  return within(leftMargin(trial.view.y, trial.box.height) + 4);
}

const signedArea = (ring: Vertex[]) =>
  sum(edgesOf({ rings: [ring] }).map(([[x0, y0], [x1, y1]]) => x0 * y1 - x1 * y0)) / 2;

function placer({ origin }: Window, { box, scale, view }: Layout) {
  return ([x, y]: Vertex): Point => [
    box.left + scale * (origin[0] - view.x[0] + x),
    box.top + scale * (view.y[1] - origin[1] - y),
  ];
}

/** Larger rings come first, so that a hole covers its outline, and an island its hole. */
function windowShapes({ rings }: Window, toPixels: (position: Vertex) => Point): Shape[] {
  return rings
    .map((ring) => ({ area: signedArea(ring), outline: ring.map(toPixels) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area))
    .flatMap(({ area, outline }) => [
      polygon(outline, area > 0 ? WINDOW_FILL : PAPER),
      polyline([...outline, outline[0]], INK, 1),
    ]);
}

/** A map of points in their window, at one scale on both axes, in the file's coordinates. */
export function patternFigure(map: PatternMap): Figure {
  const { drawing, note } = drawMap(map, AS_DECLARED);
  const redraw = (asked: Asked) => drawMap(map, asked).drawing;
  return {
    id: map.id,
    title: map.title,
    caption: map.caption + note,
    ...drawing,
    [REDRAW]: redraw,
  };
}

function drawMap(map: PatternMap, asked: Asked): { drawing: Drawing; note: string } {
  const { window, points, discRadius = 0, unit } = map;
  const count = points.x.length;
  const length = Math.max(window.width, window.height);
  const discsFit = discRadius <= length / 2;
  const layout = layOut(window, count, discsFit ? discRadius : 0, asked);
  const { box, scale, view } = layout;
  const toPixels = placer(window, layout);

  const decimals = Math.max(0, Math.ceil(Math.log10(scale)) + 1);
  const dots: ScatterSeriesOption = {
    type: "scatter",
    data: tabulate(map.hidesPoints ? 0 : count, (at) => [
      rounded(window.origin[0] + points.x[at], decimals),
      rounded(window.origin[1] + points.y[at], decimals),
    ]),
    large: true,
    largeThreshold: MANY_POINTS,
    progressive: 0,
    emphasis: { disabled: true },
  };
  // Along a transect, points lie in single file and so farther apart than their density suggests.
  const spacing = Math.max(Math.sqrt(window.area / count), (2 * length) / count);
  const dotSize = rounded(clamp((scale * spacing) / 6, 1.4, 5), 2);
  const discSize = rounded(2 * discRadius * scale, 2);
  const discsShow = discsFit && discSize >= dotSize + 1.5;
  const discs: ScatterSeriesOption = {
    ...dots,
    symbolSize: discSize,
    itemStyle: { color: ACCENT, opacity: 0.35 },
    silent: true,
    tooltip: { show: false },
  };
  const note =
    discRadius > 0 && !discsShow
      ? ` At this scale the discs are too ${discsFit ? "small" : "large"} to draw.`
      : "";

  const hiddenAxis = ([min, max]: Range) => ({ type: "value" as const, show: false, min, max });
  const labels = axisTitles(unit);
  const [x, y] = labels.map((label) => asked.nameOf(label));
  const drawing: Drawing = {
    labels,
    width: layout.width,
    height: Math.ceil(box.top + box.height + BOTTOM_MARGIN),
    option: themed({
      tooltip: { trigger: "item", confine: true },
      grid: { ...box, outerBoundsMode: "none" },
      xAxis: hiddenAxis(view.x),
      yAxis: hiddenAxis(view.y),
      graphic: [
        ...windowShapes(window, toPixels),
        ...(map.overlay?.(toPixels) ?? []),
        ...titledAxes(box, view, { x, y }),
      ],
      series: [
        ...(discsShow ? [discs] : []),
        {
          ...dots,
          name: "Point",
          symbolSize: dotSize,
          itemStyle: { color: INK, opacity: 1 },
          encode: { x: 0, y: 1, tooltip: [0, 1] },
          z: 3,
        },
      ],
    }),
  };
  return { drawing, note };
}
