import { bestBy, clamp } from "../../numerics/arrays";
import { cellAreas } from "../cell-areas";
import type { Pattern } from "../pattern";

export interface GridSize {
  columns: number;
  rows: number;
}

export interface Quadrat {
  /** From the left and from the bottom, from 0. */
  column: number;
  row: number;
  /** Of its part inside the window. */
  area: number;
  count: number;
}

/** A share of a quadrat's side or area that is put down to rounding. */
const ROUNDING = 1e-9;

/**
 * The quadrats of a grid on the window's bounding box that reach into the window, row by row. A point
 * on a grid line counts to its right or above it, unless the window does not go on there.
 */
export function countQuadrats({ x, y, window }: Pattern, { columns, rows }: GridSize): Quadrat[] {
  const whole = (window.width / columns) * (window.height / rows);
  const grid = Array.from(cellAreas(window, columns, rows), (area, at) => ({
    column: at % columns,
    row: Math.floor(at / columns),
    area,
    count: 0,
  }));
  const isInside = ({ area }: Quadrat) => area > ROUNDING * whole;
  const inside = grid.filter(isInside);
  const indexOf = (place: number, count: number) =>
    clamp(Math.floor(place + ROUNDING), 0, count - 1);
  x.forEach((_, point) => {
    const [across, up] = [(columns * x[point]) / window.width, (rows * y[point]) / window.height];
    const own = grid[indexOf(up, rows) * columns + indexOf(across, columns)];
    const nearness = ({ column, row }: Quadrat) =>
      -Math.max(Math.abs(across - column - 0.5), Math.abs(up - row - 0.5));
    (isInside(own) ? own : bestBy(inside, nearness)).count++;
  });
  return inside;
}
