import { OPENING_ROWS } from "../text/columns";
import type { PlainTable } from "../text/plain-table";
import { isNotAvailable } from "../text/values";
import { coordinateHeadings } from "./headings";

const POINT = /^POINT ?Z?M? ?\( ?([^\s()]+) ([^\s()]+)( [^\s()]+){0,2} ?\)$/i;

/** The row and the column of the first cell such as "POINT (1 2)", as a GIS exports a geometry. */
export function firstPointCell({ rows }: PlainTable): [number, number] | undefined {
  for (const [row, { cells }] of rows.slice(0, OPENING_ROWS).entries()) {
    const column = cells.findIndex((cell) => POINT.test(cell));
    if (column >= 0) return [row, column];
  }
  return undefined;
}

/** A table without headed coordinates, with its geometries spread over new columns x and y. */
export function withPointsSpread(table: PlainTable): PlainTable {
  const found = firstPointCell(table);
  if (found === undefined) return table;
  const [first, column] = found;
  const isAbsent = (cell = "") => isNotAvailable(cell) || /^POINT.* EMPTY$/i.test(cell);
  const above = table.rows.slice(0, first);
  if (above.some(({ cells }) => coordinateHeadings(cells))) return table;
  // A damaged geometry has a bracket or a digit after a space, and is not taken for the heading.
  const header = above.findLastIndex(
    ({ cells }) => !isAbsent(cells[column]) && !/\(| \d/.test(cells[column]),
  );
  const rows = table.rows.map((row, at) => {
    const cell = row.cells[column];
    if (at < header || cell === undefined) return row;
    const place = isAbsent(cell) ? ["", ""] : (POINT.exec(cell)?.slice(1, 3) ?? [cell, cell]);
    return {
      ...row,
      cells: row.cells.toSpliced(column, 1, ...(at === header ? ["x", "y"] : place)),
    };
  });
  return { ...table, rows };
}
