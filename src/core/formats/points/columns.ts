import { InputError } from "../../input-error";
import { counted } from "../../wording";
import { range } from "../tally";
import {
  bodyFrom,
  cellsOf,
  columnName,
  hasNumber,
  hasUnheadedRowNames,
  headed,
  isNumeric,
  namedColumn,
  onLines,
  OPENING_ROWS,
  usualWidth,
  withUnitsJoined,
  type HeadedRows,
} from "../text/columns";
import { isLocalNumber } from "../text/decimals";
import { widthOf, type PlainRow, type PlainTable } from "../text/plain-table";
import { isNotAvailable } from "../text/values";
import { coordinateHeadings, suggestiveHeadings, unitAlone } from "./headings";

export interface ColumnChoice {
  /** A heading, or a position from 1. */
  xColumn?: string;
  yColumn?: string;
}

export interface Columns extends HeadedRows {
  x: number;
  y: number;
  /** Neither headings nor the lack of other numbers say which columns are x and y. */
  areInDoubt?: boolean;
  /** From a row of units below the header. */
  unit?: string;
  warnings: string[];
}

/** The position of the first row of data, and the header above it. */
function findHeader(
  { rows, separator }: PlainTable,
  choice: ColumnChoice,
): [number, PlainRow | undefined] {
  const names = [choice.xColumn, choice.yColumn].filter((name) => name && !/^\d+$/.test(name));
  const isHeader = ({ cells }: PlainRow) =>
    names.length > 0
      ? names.every((name) => headed(cells, name!) >= 0)
      : coordinateHeadings(cells) !== undefined;
  const opening = rows.slice(0, OPENING_ROWS);
  // A title may speak of x and y too.
  const named = opening.findIndex(
    (row, at) => isHeader(row) && !opening.slice(at + 1, at + 4).some(isHeader),
  );
  const first = opening.findIndex(isHeader);
  const isRepeated = named > first && opening[first].cells.join() === opening[named].cells.join();
  if (named >= 0) return isRepeated ? [first + 1, rows[first]] : [named + 1, rows[named]];

  const data = rows.filter((row) => !row.isComment && hasNumber(row));
  const width = usualWidth(data);
  const numeric = range(0, width).filter((column) => isNumeric(data, column));
  // A damaged first row is data, so that it is reported and not taken for a title.
  const looksNumeric = (cell = "") =>
    isNotAvailable(cell) || /^[^a-z]*\d|^.\.\d|^[oil]$/i.test(cell);
  const isData = (row: PlainRow) => {
    const cells = numeric.map((column) => row.cells[column]);
    if (separator !== "space" && widthOf(row) === width && cells.some(isLocalNumber)) return true;
    return row.cells.length > (numeric[1] ?? 0) && cells.every(looksNumeric);
  };
  const start = rows.findIndex((row) => !row.isComment && hasNumber(row) && isData(row));
  if (start < 0) return [rows.length, undefined];
  const above = rows[start - 1];
  const fits = above && !above.isComment && widthOf(above) >= Math.max(2, width - 1);
  return [start, fits ? above : undefined];
}

function alignHeadings(headings: string[], body: PlainRow[]): string[] {
  const named = coordinateHeadings(headings) ?? [];
  return hasUnheadedRowNames({ headings, body }) &&
    named.every((column) => isNumeric(body, column + 1))
    ? ["", ...headings]
    : headings;
}

/** The numeric columns, without a first one that numbers the rows or groups of them. */
function candidates(headings: readonly string[], body: readonly PlainRow[]) {
  const numeric = range(0, usualWidth(body)).filter((column) => isNumeric(body, column));
  const suggested = suggestiveHeadings(headings);
  if (suggested?.every((column) => numeric.includes(column))) {
    return { columns: suggested, areClear: numeric.length === 2 };
  }
  if (numeric.length <= 2) return { columns: numeric, areClear: true };
  const values = cellsOf(body, numeric[0]).map(Number);
  const stepsBy = (...steps: number[]) =>
    values.every((value, at) => at === 0 || steps.includes(value - values[at - 1]));
  const numbersRows =
    /^(id|no\.?|nr\.?|#|index|draw|ring)$/i.test(headings[numeric[0]] ?? "") ||
    (values[0] <= 1 && Number.isInteger(values[0]) && stepsBy(1));
  const numbersGroups = values[0] === 1 && stepsBy(0, 1);
  return {
    columns: numbersRows || numbersGroups ? numeric.slice(1) : numeric,
    areClear: numbersRows && numeric.length === 3,
  };
}

/** The cells of a row that gives the units of the coordinates. */
function unitsIn(row: PlainRow | undefined, headings: readonly string[]): string[] | undefined {
  const named = coordinateHeadings(headings);
  return named?.every((column) => unitAlone(row?.cells[column])) ? row?.cells : undefined;
}

/** A label such as #12 must not cost its point unnoticed. */
function warnOfComments(rows: readonly PlainRow[], x: number, y: number): string[] {
  const hidden = rows.filter(
    ({ isComment, cells }) => isComment && [x, y].every((at) => isLocalNumber(cells[at] ?? "")),
  );
  if (hidden.length === 0) return [];
  return [
    `Left out: ${counted(hidden.length, "row")} with coordinates after a #, ${onLines(hidden)}. A # starts a comment, unless it is in quotes.`,
  ];
}

export function findColumns(table: PlainTable, choice: ColumnChoice = {}): Columns {
  const { file, rows, separator } = table;
  const [start, header] = findHeader(table, choice);
  const written = header?.cells ?? [];
  const units = unitsIn(rows[start], written);
  const body = bodyFrom(rows, units ? start + 1 : start, header);
  if (body.length === 0) {
    throw new InputError({
      file,
      cause: "the file has no rows of coordinates",
      remedy: "Give a table with a row for each point, and columns x and y.",
    });
  }
  const headings = header
    ? alignHeadings(separator === "space" ? withUnitsJoined(written) : written, body)
    : [];

  const chosen = (flag: string, name: string | undefined) =>
    name === undefined ? undefined : namedColumn(file, { headings, body }, flag, name);
  const given = [chosen("--x-column", choice.xColumn), chosen("--y-column", choice.yColumn)];
  const named = coordinateHeadings(headings);
  const likely = named ? { columns: named, areClear: true } : candidates(headings, body);
  const free = likely.columns.filter((column) => !given.includes(column));
  const x = given[0] ?? free.shift();
  const y = given[1] ?? (likely.columns.length === 2 ? free.pop() : free.shift());
  if (x === undefined || y === undefined || x === y) {
    throw new InputError({
      file,
      cause: x !== undefined && x === y ? "x and y are one column" : "no two columns hold numbers",
      remedy: "Name the coordinates with --x-column and --y-column, or set --separator.",
    });
  }
  const warnings =
    !likely.areClear && given.includes(undefined)
      ? [
          `No columns are headed x and y, so ${columnName(headings, x)} was taken as x and ${columnName(headings, y)} as y. To choose others, set --x-column and --y-column.`,
        ]
      : [];
  return {
    headings,
    body,
    x,
    y,
    areInDoubt: !likely.areClear,
    unit: units?.[x] === units?.[y] ? unitAlone(units?.[x]) : undefined,
    warnings: [...warnings, ...warnOfComments(rows.slice(header ? start : 0), x, y)],
  };
}
