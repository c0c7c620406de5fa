import { InputError } from "../../input-error";
import type { Vertex } from "../../spatial/window";
import { quoted } from "../../wording";
import { MAX_COORDINATE } from "../limits";
import { commonest } from "../tally";
import { columnName, slippedRow } from "../text/columns";
import { detectDecimalMark, doubtAbout, localNumberIn, type DecimalMark } from "../text/decimals";
import { widthOf, type PlainRow, type PlainTable } from "../text/plain-table";
import { isNotAvailable } from "../text/values";
import { angleIn } from "./geography/angles";
import type { Columns } from "./columns";
import { areDegrees } from "./headings";

export interface Coordinates {
  /** For each row of the body, in the file's coordinates; null where it has none. */
  places: (Vertex | null)[];
  decimalMark: DecimalMark;
  warnings: string[];
}

/** A row whose cells may have slipped into other columns must not be read. */
function checkWidths(table: PlainTable, { headings, body, x, y }: Columns): void {
  const { separator } = table;
  const last = Math.max(x, y);
  const usual = commonest(body.map(({ cells }) => cells.length));
  const width = headings.length > 0 ? headings.length : usual;
  const hasSlipped = (row: PlainRow) => {
    const { cells } = row;
    if (cells.length <= last) return separator !== "tab" || cells.length < 2;
    if (separator === "space") return last > 1 && cells.length !== usual;
    const surplus = cells.slice(width, widthOf(row));
    return separator === "comma" && surplus.some((cell) => last > 1 || /^\d+$/.test(cell));
  };
  const row = body.find(hasSlipped);
  if (row) throw slippedRow(table, row, Math.max(last + 1, separator === "space" ? usual : width));
}

export function readCoordinates(
  table: PlainTable,
  columns: Columns,
  given?: DecimalMark,
): Coordinates {
  checkWidths(table, columns);
  const { headings, body, x, y } = columns;
  const { mark, doubtful } = given
    ? { mark: given, doubtful: undefined }
    : detectDecimalMark(
        body.flatMap(({ cells }) => [cells[x] ?? "", cells[y] ?? ""]),
        table.separator,
      );
  const areAngles = areDegrees(headings[x] ?? "", headings[y] ?? "");
  const valueAt = ({ line, cells }: PlainRow, column: number) => {
    const cell = cells[column] ?? "";
    if (isNotAvailable(cell)) return null;
    const plain = localNumberIn(cell, mark);
    const value =
      areAngles && Number.isNaN(plain) ? angleIn(cell, column === x ? "EW" : "NS") : plain;
    if (Math.abs(value) <= MAX_COORDINATE) return value;
    const fault = Number.isNaN(value) ? "is not a number" : "is too large for a coordinate";
    throw new InputError({
      file: table.file,
      line,
      cause: `${quoted(cell)} in ${columnName(headings, column)} ${fault}`,
      remedy: "Correct it, or write NA to skip the row.",
    });
  };
  const places = body.map((row): Vertex | null => {
    const [across, up] = [valueAt(row, x), valueAt(row, y)];
    return across === null || up === null ? null : [across, up];
  });
  const warnings = doubtful ? [doubtAbout(doubtful, mark)] : [];
  return { places, decimalMark: mark, warnings };
}
