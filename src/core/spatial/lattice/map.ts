export const OUTSIDE = -1;
/** As many as the palette tells apart. */
export const MOST_LABELS = 12;
export const MOST_CELLS = 100_000;

export interface Grid {
  columns: number;
  rows: number;
  /** Row by row from the top: an index into the labels, or OUTSIDE. */
  cells: ArrayLike<number>;
}

export interface LabelMap extends Grid {
  labels: string[];
}

/** The cells inside a map, numbered in row order. A state gives each of them a label. */
export interface Graph {
  size: number;
  /** Four per cell: right, below, left and above. Where there is none, it is `size`. */
  neighbours: Int32Array;
  /** Each pair of neighbours once, as an index into `neighbours`. */
  edges: Int32Array;
}

export const fullGrid = (columns: number, rows: number): Grid => ({
  columns,
  rows,
  cells: new Int8Array(columns * rows),
});

export function graphOf({ columns, rows, cells }: Grid): Graph {
  let size = 0;
  const numbers = Int32Array.from(cells, (label) => (label === OUTSIDE ? OUTSIDE : size++));
  const neighbours = new Int32Array(4 * size).fill(size);
  const edges: number[] = [];
  const join = (cell: number, side: number, other: number) => {
    if (cell === OUTSIDE || other === OUTSIDE) return;
    neighbours[4 * cell + side] = other;
    neighbours[4 * other + side + 2] = cell;
    edges.push(4 * cell + side);
  };
  numbers.forEach((cell, at) => {
    if ((at + 1) % columns > 0) join(cell, 0, numbers[at + 1]);
    if (at < columns * (rows - 1)) join(cell, 1, numbers[at + columns]);
  });
  return { size, neighbours, edges: Int32Array.from(edges) };
}

export const stateOf = ({ cells }: Grid): Uint8Array =>
  Uint8Array.from(Int8Array.from(cells).filter((label) => label !== OUTSIDE));

/** A state laid out on the grid that its graph came from. */
export function withState({ columns, rows, cells }: Grid, state: ArrayLike<number>): Grid {
  let next = 0;
  return {
    columns,
    rows,
    cells: Array.from(cells, (label) => (label === OUTSIDE ? OUTSIDE : state[next++])),
  };
}
