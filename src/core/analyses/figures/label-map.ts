import type { ScatterSeriesOption } from "echarts";
import { OUTSIDE, type Grid } from "../../spatial/lattice/map";
import type { Drawing, Figure, Layout } from "../report";
import { redrawable } from "./drawing";
import { topLegend } from "./legend";
import { groupColour } from "./palette";
import { rangeOf } from "./scaled-axis";
import type { Box } from "./shapes";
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

  const height = top + side * rows + MARGIN;
  const runs = labels.map((): Box[] => []);
  for (let row = 0; row < rows; row++) {
    for (let from = 0, to = 0; from < columns; from = to) {
      const label = cells[row * stride + from];
      while (to < columns && cells[row * stride + to] === label) to++;
      if (label === OUTSIDE) continue;
      runs[label].push({
        left: left + from * side,
        top: top + row * side,
        width: (to - from) * side,
        height: side,
      });
    }
  }
  const inPixels = (max: number) => ({ type: "value" as const, show: false, min: 0, max });
  return {
    labels: [...labels],
    colours: entries,
    width,
    height,
    option: themed({
      graphic: key.shapes,
      grid: { left: 0, top: 0, width, height, outerBoundsMode: "none" },
      xAxis: inPixels(width),
      yAxis: { ...inPixels(height), inverse: true },
      tooltip: { show: false },
      series: runs.flatMap((boxes, at) => (boxes.length > 0 ? [area(boxes, groupColour(at))] : [])),
    }),
  };
}

/** Many boxes as one path, so that no seams show. ECharts takes a path only as a point's symbol. */
function area(boxes: Box[], colour: string): ScatterSeriesOption {
  const [left, right] = rangeOf(boxes.flatMap((box) => [box.left, box.left + box.width]));
  const [top, bottom] = rangeOf(boxes.flatMap((box) => [box.top, box.top + box.height]));
  const path = boxes.map(
    (box) => `M${box.left} ${box.top}h${box.width}v${box.height}h${-box.width}z`,
  );
  return {
    type: "scatter",
    data: [[(left + right) / 2, (top + bottom) / 2]],
    symbol: `path://${path.join("")}`,
    symbolSize: [right - left, bottom - top],
    itemStyle: { color: colour, opacity: 1 },
    silent: true,
  };
}
