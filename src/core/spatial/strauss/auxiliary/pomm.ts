import { grown } from "../../../numerics/arrays";
import type { Rng } from "../../../numerics/random";
import { sum } from "../../../numerics/statistics";
import { TIE_TOLERANCE } from "../../neighbour-grid";
import type { Points } from "../../pattern";
import type { Window } from "../../window";
import { logUnnormalised, type Parameters } from "../model";
import { cellAreas } from "../../cell-areas";

/** All that the density needs of a pattern and an order of the cells. */
export interface PommStatistics {
  points: number;
  /** Summed over the points: the points in earlier cells that neighbour the point's own. */
  neighbourTotal: number;
  /** The area of the cells that have 0, 1, 2, … points in earlier neighbouring cells. */
  areas: Float64Array;
}

/** Equation (13) of Berthelsen and Møller (2004), without its constant factor. */
export function logPomm(
  parameters: Parameters,
  { points, neighbourTotal, areas }: PommStatistics,
): number {
  const effectiveArea = areas.reduceRight((higher, area) => area + parameters.gamma * higher, 0);
  const logProduct = logUnnormalised(parameters, { points, closePairs: neighbourTotal });
  return logProduct - parameters.beta * effectiveArea;
}

/** Nearly square cells, with `cellsPerSide` of them along the longer side of the bounding box. */
export function gridOf({ width, height }: Window, radius: number, cellsPerSide: number) {
  const [columns, rows] = [width, height].map((side) =>
    Math.max(1, Math.round((cellsPerSide * side) / Math.max(width, height))),
  );
  const reach = radius * (1 + TIE_TOLERANCE);
  const rowsReached = Math.min(rows - 1, Math.floor((reach * rows) / height));
  /** How many columns a cell's neighbours extend to each side, 0, 1, 2, … rows away. */
  const halfWidths = Int32Array.from({ length: rowsReached + 1 }, (_, away) => {
    const across = Math.sqrt(Math.max(0, reach ** 2 - ((away * height) / rows) ** 2));
    return Math.min(columns - 1, Math.floor((across * columns) / width));
  });
  return { columns, rows, halfWidths };
}

/**
 * A cell's place in the order that two random words select. It is one-to-one in the cell, so there
 * are no ties, and the order is never stored. Any law of the order leaves the posterior exact.
 */
function placeOf(cell: number, first: number, second: number): number {
  const mixed = Math.imul(cell ^ first, 0x85ebca6b);
  const remixed = Math.imul((mixed ^ (mixed >>> 15)) + second, 0xc2b2ae35);
  return Math.imul(remixed ^ (remixed >>> 16), 0x9e3779b1);
}

/** The cells of a partially ordered Markov model. Only those near a point are ever visited. */
export class PommCells {
  private readonly grid: ReturnType<typeof gridOf>;
  private readonly areas: Float64Array;
  /** For each cell, the points in earlier neighbouring cells. All 0 between calls. */
  private readonly counts: Int32Array;
  /** The first and last cell of each stretch of a row that neighbours a point. */
  private spans = new Int32Array(1024);

  constructor(
    private readonly window: Window,
    radius: number,
    cellsPerSide: number,
  ) {
    this.grid = gridOf(window, radius, cellsPerSide);
    this.areas = cellAreas(window, this.grid.columns, this.grid.rows);
    this.counts = new Int32Array(this.areas.length);
  }

  /** Under a new random order of the cells. */
  statistics(rng: Rng, { x, y }: Points): PommStatistics {
    const { columns, rows } = this.grid;
    const occupied = new Int32Array(x.length);
    for (let point = 0; point < x.length; point++) {
      const column = Math.min(columns - 1, Math.floor((x[point] / this.window.width) * columns));
      const row = Math.min(rows - 1, Math.floor((y[point] / this.window.height) * rows));
      occupied[point] = row * columns + column;
    }
    const end = this.count(occupied, rng.word() | 0, rng.word() | 0);
    const neighbourTotal = occupied.reduce((total, cell) => total + this.counts[cell], 0);
    return { points: x.length, neighbourTotal, areas: this.collect(end, x.length) };
  }

  /** Counts each point in the later cells around it. Returns the length of `spans` in use. */
  private count(occupied: Int32Array, first: number, second: number): number {
    const { columns, rows, halfWidths } = this.grid;
    const needed = 4 * halfWidths.length * occupied.length;
    if (needed > this.spans.length) this.spans = grown(this.spans, 2 * needed);
    const { counts, spans } = this;
    let end = 0;
    for (const own of occupied) {
      const [ownRow, column] = [(own / columns) | 0, own % columns];
      const place = placeOf(own, first, second);
      const top = Math.min(rows - 1, ownRow + halfWidths.length - 1);
      for (let row = Math.max(0, ownRow - halfWidths.length + 1); row <= top; row++) {
        const half = halfWidths[Math.abs(row - ownRow)];
        const from = (spans[end++] = row * columns + Math.max(0, column - half));
        const to = (spans[end++] = row * columns + Math.min(columns - 1, column + half));
        for (let cell = from; cell <= to; cell++) {
          counts[cell] += +(placeOf(cell, first, second) > place);
        }
      }
    }
    return end;
  }

  /** Adds up the areas by count, and clears the counts. */
  private collect(end: number, points: number): Float64Array {
    const { counts, spans, areas } = this;
    const byCount = new Float64Array(points + 1);
    for (let at = 0; at < end; at += 2) {
      for (let cell = spans[at], to = spans[at + 1]; cell <= to; cell++) {
        byCount[counts[cell]] += areas[cell];
        counts[cell] = 0;
      }
    }
    // Cells without a count were met never or many times, so theirs is the area that remains.
    byCount[0] = Math.max(0, this.window.area - sum(byCount.subarray(1)));
    return byCount.subarray(0, 1 + byCount.findLastIndex((area) => area > 0));
  }
}
