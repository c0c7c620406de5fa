import { InputError } from "../../input-error";
import { counted, quoted } from "../../wording";
import { commonest } from "../tally";
import type { Separator } from "../text/fields";
import type { TextFile } from "../text/lines";
import { readPlainTable, widthOf, type PlainRow } from "../text/plain-table";
import { isNumber } from "../text/values";
import type { LabelOptions } from "./options";

export type Row = Pick<PlainRow, "line" | "cells">;

export interface Rows {
  /** Those with a cell that is not empty. */
  rows: Row[];
  separator: Separator;
  /** Of an Esri ASCII raster, its header's values by key. */
  raster: Map<string, string>;
  warnings: string[];
}

const RASTER_KEY = /^(ncols|nrows|[xy]ll(corner|center)|cellsize|d[xy]|nodata_value)\s+(\S+)\s*$/i;
/** Such as 0110: a row whose cells are single characters with nothing between. */
const PACKED_ROW = /^(\d+|[A-Z]+)$/;

/** Rows that are mostly outside the map hold too few tabs between labels to be detected. */
function evenTabs({ lines }: TextFile): Separator | undefined {
  const counts = new Set(lines.map(({ text }) => text.split("\t").length));
  return counts.size === 1 && !counts.has(1) ? "tab" : undefined;
}

function withoutTitles(rows: Row[], warnings: string[]): Row[] {
  const width = commonest(rows.map(({ cells }) => cells.length));
  const isAlone = (row: Row) =>
    !rows.some(
      (other) => other !== row && other.cells.some((cell) => cell && row.cells.includes(cell)),
    );
  const isTitle = (row: Row) => {
    const filled = row.cells.filter(Boolean);
    return (
      filled.length < width / 2 &&
      filled.join(" ").includes(" ") &&
      !filled.every(isNumber) &&
      isAlone(row)
    );
  };
  let first = 0;
  for (; first < Math.min(3, rows.length - 1) && isTitle(rows[first]); first++) {
    const { line, cells } = rows[first];
    warnings.push(`Line ${line}, ${quoted(cells.join(" ").trim())}, was taken for a title.`);
  }
  return rows.slice(first);
}

export function readRows(text: TextFile, options: Pick<LabelOptions, "separator">): Rows {
  const raster = new Map<string, string>();
  const lines = text.lines.filter((line) => {
    const match = RASTER_KEY.exec(line.text);
    if (match) raster.set(match[1].toLowerCase(), match[3]);
    return !match;
  });
  const table = readPlainTable({ ...text, lines }, options.separator ?? evenTabs(text));
  const { separator } = table;
  const data = table.rows.filter(({ isComment }) => !isComment);
  const warnings = table.rows
    .filter(({ isComment, cells }) => isComment && cells.length + 1 === data[0]?.cells.length)
    .slice(0, 1)
    .map(({ line }) => `Line ${line} begins with #, and was left out as a comment.`);
  const rows = withoutTitles(data, warnings);
  const isPacked =
    rows.every(({ cells }) => cells.length === 1 && PACKED_ROW.test(cells[0])) &&
    commonest(rows.map(({ cells }) => cells[0].length)) > 1;
  if (!isPacked) return { rows, separator, raster, warnings };
  return {
    rows: rows.map(({ line, cells }) => ({ line, cells: [...cells[0]] })),
    separator,
    raster,
    warnings: [...warnings, "The rows have no separators, so each character was read as a cell."],
  };
}

/** A short row has lost a cell at a place that cannot be told, so it is never padded. */
export function refuseRagged(file: string, rows: readonly Row[]): void {
  const usual = commonest(rows.map(({ cells }) => cells.length));
  const filledWidth = (row: Row) => widthOf({ ...row, isComment: false });
  const widest = rows.reduce((most, row) => Math.max(most, filledWidth(row)), 0);
  const odd = rows.find((row) =>
    row.cells.length < usual
      ? row.cells.length < widest || row.cells.at(-1) === ""
      : filledWidth(row) > usual,
  );
  if (!odd) return;
  throw new InputError({
    file,
    line: odd.line,
    cause: `the grid is ragged: this row has ${counted(odd.cells.length, "cell")}, where others have ${usual}`,
    remedy:
      "Give every row as many cells, with an empty one or NA for each that is outside the map.",
  });
}

/** Puts back the rows of empty cells, which keep the rows on either side from being neighbours. */
export function withEmptyRows(text: TextFile, rows: readonly Row[], warnings: string[]): Row[] {
  const emptyRows = new Set(text.emptyRowLines);
  const blanks: number[] = [];
  const full = rows.flatMap((row, at) => {
    const between: Row[] = [];
    for (let line = at === 0 ? row.line : rows[at - 1].line + 1; line < row.line; line++) {
      if (text.sheet !== undefined || emptyRows.has(line)) between.push({ line, cells: [] });
      else blanks.push(line);
    }
    return [...between, row];
  });
  const gap = full.find(({ cells }) => cells.length === 0);
  if (gap) warnings.push(`The empty row on line ${gap.line} was read as outside the map.`);
  // A file with a blank line after every row is merely double-spaced.
  if (blanks.length > 0 && blanks.length < rows.length - 1) {
    warnings.push(
      `Line ${blanks[0]} holds no cells and was skipped, so the rows on either side are neighbours.`,
    );
  }
  return full;
}
