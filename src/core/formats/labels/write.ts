import { tabulate } from "../../numerics/arrays";
import { OUTSIDE, type Grid } from "../../spatial/lattice/map";

/** As CSV without a header, with the labels numbered from 0. */
export function writeGrid({ columns, rows, cells }: Grid): string {
  const textOf = (label: number) => (label === OUTSIDE ? "" : String(label));
  return tabulate(
    rows,
    (row) => `${tabulate(columns, (column) => textOf(cells[row * columns + column])).join(",")}\n`,
  ).join("");
}
