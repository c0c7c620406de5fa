import { OUTSIDE, type Grid } from "../../spatial/lattice/map";
import type { Drawing, Figure, Layout } from "../report";
import { redrawable } from "./drawing";
import { topLegend } from "./legend";
import { groupColour } from "./palette";
import { polygon, type Point } from "./shapes";
import { FULL_WIDTH, HALF_WIDTH, themed } from "./theme";

const MARGIN = 16;
const TALLEST = 560;
const LARGEST_CELL = 48;
/** Cells along a side. More could not be told apart, and would make the page heavy. */
const MOST_SHOWN = 196;

const shownSize = ({ columns, rows }: Grid) =>
  [columns, rows].map((side) => Math.min(side, MOST_SHOWN));

/** A grid of labels, with square cells. What is outside the map stays blank. */
export function labelMapFigure(
  grid: Grid,
  labels: readonly string[],
  { id, title, caption }: Pick<Figure, "id" | "title" | "caption">,
): Figure {
  const [columns, rows] = shownSize(grid);
  const isCut = columns < grid.columns || rows < grid.rows;
  return {
    id,
    title,
    caption: caption + (isCut ? ` Only the top left ${columns} × ${rows} cells are drawn.` : ""),
    ...redrawable((layout) => drawMap(grid, labels, layout)),
  };
}

function drawMap(grid: Grid, labels: readonly string[], { nameOf }: Layout): Drawing {
  const { columns: stride, cells } = grid;
  const [columns, rows] = shownSize(grid);
  const width = columns > 3 * rows && columns > 24 ? FULL_WIDTH : HALF_WIDTH;
  const room = width - 2 * MARGIN;
  const side = Math.floor(Math.min(room / columns, TALLEST / rows, LARGEST_CELL));
  const left = Math.round((width - side * columns) / 2);
  const entries = labels.map((name, at) => ({
    name,
    colour: groupColour(at),
  }));
  const key = topLegend(entries, MARGIN, room, nameOf);
  const top = key.height + 4;

  // One outline per label, whose runs of cells are joined by lines of no area, so no seams show.
  const outlines = labels.map((): Point[] => []);
  for (let row = 0; row < rows; row++) {
    const [upper, lower] = [top + row * side, top + (row + 1) * side];
    for (const outline of outlines) outline.push([left, upper]);
    for (let from = 0, to = 0; from < columns; from = to) {
      const label = cells[row * stride + from];
      while (to < columns && cells[row * stride + to] === label) to++;
      if (label === OUTSIDE) continue;
      const [start, end] = [left + from * side, left + to * side];
      outlines[label].push([start, upper], [start, lower], [end, lower], [end, upper]);
    }
    for (const outline of outlines) outline.push([left, upper]);
  }
  return {
    labels: [...labels],
    colours: entries,
    width,
    height: top + side * rows + MARGIN,
    option: themed({
      graphic: [...key.shapes, ...outlines.map((outline, at) => polygon(outline, groupColour(at)))],
    }),
  };
}
