import { clamp } from "../numerics/arrays";
import { edgesOf, type Window } from "./window";

/** How far along the way, from 0 to 1, each whole number strictly between the ends lies. */
function crossings(from: number, to: number): number[] {
  const shares = [];
  for (let line = Math.floor(Math.min(from, to)) + 1; line < Math.max(from, to); line++) {
    shares.push((line - from) / (to - from));
  }
  return shares;
}

/**
 * The area inside the window of each cell of a grid on its bounding box, row by row. By Green's
 * theorem, a piece of an edge adds the signed area between itself and the left side of the box.
 */
export function cellAreas(window: Window, columns: number, rows: number): Float64Array {
  const [width, height] = [window.width / columns, window.height / rows];
  const areas = new Float64Array(columns * rows);
  const rises = new Float64Array(columns * rows);
  for (const edge of edgesOf(window)) {
    const [[x0, y0], [x1, y1]] = edge.map(([x, y]) => [x / width, y / height]);
    const cuts = [0, ...crossings(x0, x1), ...crossings(y0, y1), 1].sort((a, b) => a - b);
    for (let piece = 1; piece < cuts.length; piece++) {
      const middle = (cuts[piece - 1] + cuts[piece]) / 2;
      const x = x0 + middle * (x1 - x0);
      const column = clamp(Math.floor(x), 0, columns - 1);
      const row = clamp(Math.floor(y0 + middle * (y1 - y0)), 0, rows - 1);
      const rise = (cuts[piece] - cuts[piece - 1]) * (y1 - y0);
      areas[row * columns + column] += rise * (x - column);
      rises[row * columns + column] += rise;
    }
  }
  for (let row = 0; row < rows; row++) {
    let toTheRight = 0;
    for (let cell = (row + 1) * columns - 1; cell >= row * columns; cell--) {
      areas[cell] = Math.max(0, areas[cell] + toTheRight) * width * height;
      toTheRight += rises[cell];
    }
  }
  return areas;
}
