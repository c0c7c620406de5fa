import { tabulate } from "../../numerics/arrays";
import type { Pattern } from "../../spatial/pattern";
import type { GridSize, Quadrat } from "../../spatial/quadrat/counts";
import type { Vertex, Window } from "../../spatial/window";
import { counted } from "../../wording";
import { colourAt } from "../figures/heat-map";
import { dots, line, rule } from "../figures/marks";
import { significant } from "../figures/numbers";
import { patternFigure } from "../figures/pattern-map";
import { plotFigure } from "../figures/plot";
import { rangeOf, scaledAxis } from "../figures/scaled-axis";
import { polygon, polyline, text, type Point, type Shape } from "../figures/shapes";
import { textWidth } from "../figures/text";
import { ACCENT, ALERT, FONT_SIZE, INK, PAPER, RULE } from "../figures/theme";
import type { Figure } from "../report";
import type { QuadratResult } from "./result";

type Placer = (position: Vertex) => Point;

/** The darkest shade on which the counts can be read. */
const DARKEST = 0.6;

const densityOf = ({ count, area }: Quadrat) => count / area;

/** From positions in columns and rows. */
const onGrid =
  (window: Window, grid: GridSize, toPixels: Placer): Placer =>
  ([column, row]) =>
    toPixels([(column * window.width) / grid.columns, (row * window.height) / grid.rows]);

const square = (left: number, bottom: number, right: number, top: number): Vertex[] => [
  [left, bottom],
  [left, top],
  [right, top],
  [right, bottom],
];

/** Grid lines, cut off at the window by a cover that winds the other way round it. */
function clippedGrid(window: Window, grid: GridSize, toPixels: Placer): Shape[] {
  const place = onGrid(window, grid, toPixels);
  const stroke = (...ends: Vertex[]) => polyline(ends.map(place), RULE, 0.6);
  const closed = (ring: Vertex[]) => [...ring, ring[0]];
  const pad = Math.max(window.width, window.height) / 500;
  const box = square(-pad, -pad, window.width + pad, window.height + pad);
  const cover = [box, ...window.rings].flatMap((ring) => [...closed(ring), box[0]]);
  return [
    ...tabulate(grid.columns - 1, (at) => stroke([at + 1, 0], [at + 1, grid.rows])),
    ...tabulate(grid.rows - 1, (at) => stroke([0, at + 1], [grid.columns, at + 1])),
    polygon(cover.map(toPixels), PAPER),
    ...window.rings.map((ring) => polyline(closed(ring).map(toPixels), INK, 1)),
  ];
}

export function mapFigures(pattern: Pattern, { grid, quadrats, points }: QuadratResult): Figure[] {
  const { window, unit } = pattern;
  const shared = { window, unit, points: pattern };
  const whole = (window.width * window.height) / (grid.columns * grid.rows);
  // One point in a sliver would otherwise set the scale.
  const sizeable = quadrats.filter(({ area, count }) => area > whole / 10 && count > 0);
  const densest = Math.max(...(sizeable.length > 0 ? sizeable : quadrats).map(densityOf));
  const largest = String(Math.max(...quadrats.map(({ count }) => count)));

  const shaded = (toPixels: Placer): Shape[] => {
    const place = onGrid(window, grid, toPixels);
    const [[left, bottom], [right, top]] = [place([0, 0]), place([1, 1])];
    const fontSize = Math.min(
      FONT_SIZE + 1,
      bottom - top,
      (right - left - 2) / textWidth(largest, 1),
    );
    const shades = quadrats.map((quadrat) =>
      polygon(
        square(quadrat.column, quadrat.row, quadrat.column + 1, quadrat.row + 1).map(place),
        colourAt(DARKEST * Math.min(1, densityOf(quadrat) / densest)),
      ),
    );
    const counts = quadrats.map(({ column, row, count }) =>
      text(String(count), place([column + 0.5, row + 0.5]), { fontSize: Math.floor(fontSize) }),
    );
    return [...shades, ...clippedGrid(window, grid, toPixels), ...(fontSize >= 7 ? counts : [])];
  };
  return [
    patternFigure({
      ...shared,
      id: "quadrat-grid",
      title: "Points and quadrats",
      caption: `${counted(points, "point")} in ${counted(quadrats.length, "quadrat")}, clipped to the window.`,
      overlay: (toPixels) => clippedGrid(window, grid, toPixels),
    }),
    patternFigure({
      ...shared,
      id: "quadrat-counts",
      title: "Map of counts",
      caption: `The shade shows the intensity, from none (palest) to ${significant(densest)} or more points per ${unit === null ? "square unit" : `${unit}²`}. Numbers, where they fit, are counts.`,
      overlay: shaded,
      hidesPoints: true,
    }),
  ];
}

export function priorFigure({ byKappa, logBayesFactor }: QuadratResult): Figure {
  const xs = byKappa.map(({ kappa }) => Math.log2(kappa));
  const ys = byKappa.map((row) => row.logBayesFactor);
  return plotFigure({
    id: "bayes-factor-by-kappa",
    title: "Dependence on the prior",
    caption:
      "Values above 0 favour uneven intensity. The prior on the left expects large differences " +
      "between quadrats, and that on the right slight ones.",
    x: scaledAxis("log₂ κ", rangeOf(xs)),
    y: scaledAxis("Log Bayes factor", rangeOf([0, ...ys])),
    marks: [
      rule("y", 0, { colour: RULE, width: 1 }),
      rule("y", logBayesFactor, { colour: ALERT, dashed: true }),
      line("Log Bayes factor", xs, ys, { colour: ACCENT }),
      dots(xs, ys, { colour: ACCENT, size: 6 }),
    ],
    legend: [
      { name: "At each κ", colour: ACCENT, line: "solid" },
      { name: "Overall", colour: ALERT, line: "dashed" },
    ],
  });
}
