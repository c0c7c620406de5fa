import { InputError } from "../../input-error";
import { quoted } from "../../wording";
import { range } from "../tally";
import {
  bodyFrom,
  hasNumber,
  hasUnheadedRowNames,
  headed,
  isNumeric,
  OPENING_ROWS,
  usualWidth,
  withUnitsJoined,
  type HeadedRows,
} from "../text/columns";
import { isLocalNumber } from "../text/decimals";
import { widthOf, type PlainRow, type PlainTable } from "../text/plain-table";
import { isNotAvailable } from "../text/values";
import { isUnitsRow, withoutSummaries } from "./remarks";

export interface Layout extends HeadedRows {
  /** 0 where there is no header. */
  headerLine: number;
  warnings: string[];
  /** Set where the header cannot be told from a word among the values. */
  doubt?: InputError;
}

/** Such as 1.2x, O.5, <0.1, 3.4 mm, Inf or #DIV/0!: a value to report, not a heading. */
const DAMAGED =
  /^[^\p{L}]*\d[^\p{L}]*(\p{L}[^\p{L}]*)?$|^[oil][.,]?\d*[.,]\d+$|^\d+[.,]\d+ ?\S+$|^[+−-]?(inf|infinity|∞|[\d.]+e\+?\d+)$|^#\S+[!?]$/iu;
/** Such as "about 9.2" or "missing": no heading, if the row above it could be one. */
const REMARK =
  /\d[.,]\d|^(about|approx\.?|ca?\.) ?\d|^(missing|unknown|lost|dead|n\.?d\.?|b\.?d\.?l\.?|\?+|-+)$/i;
/** Such as "Length (mm)" or "length_mm". */
const NAMES_QUANTITY = /\p{L} ?[([][^\d\s][^()[\]]{0,11}[)\]]$|^\S+_\S+$/u;
const isValue = (cell: string) => isNotAvailable(cell) || isLocalNumber(cell) || DAMAGED.test(cell);

/** The position of the first row of data among rows that are not comments. */
function findStart({ rows, separator }: PlainTable): number {
  const data = rows.filter(hasNumber);
  const width = usualWidth(data);
  const numeric = range(0, width).filter((column) => isNumeric(data, column));
  const holdsValues = ({ cells }: PlainRow) =>
    numeric.every((column) => column < cells.length && isValue(cells[column]));
  const isData = (row: PlainRow) =>
    numeric.some((column) => isLocalNumber(row.cells[column] ?? "")) &&
    (holdsValues(row) || (separator !== "space" && widthOf(row) === width));
  let start = rows.findIndex(isData);
  if (start < 0) return Math.min(1, rows.length - 1);
  while (start > 0 && holdsValues(rows[start - 1])) start--;
  // A row that shares a class, such as its site, with the rows below is one of them.
  const isClass = (cell: string, column: number) =>
    /\p{L}/u.test(cell) &&
    data.some((row) => row !== rows[start - 1] && row.cells[column] === cell);
  const isRemark =
    start > 1 &&
    widthOf(rows[start - 2]) === width &&
    (numeric.some((column) => REMARK.test(rows[start - 1].cells[column] ?? "")) ||
      rows[start - 1].cells.some(isClass));
  if (isRemark) start--;

  // Years, or the 0 of an unnamed series, may head the columns beside a word or a blank.
  const [corner, ...others] = rows[0].cells.slice(0, width);
  const isCorner = corner === "" || (numeric[0] === 0 && !isValue(corner));
  const isHeader = isCorner && others.every((cell) => /^(0|(19|20)\d\d)$/.test(cell));
  return start === 0 && width > 1 && isHeader ? 1 : start;
}

/** The headings, if any, and the rows of data below them. `name` may be one of the headings. */
export function findLayout(table: PlainTable, name?: string): Layout {
  const rows = table.rows.filter((row) => !row.isComment);
  if (rows.length === 0) return { headings: [], body: [], headerLine: 0, warnings: [] };
  const units = findStart({ ...table, rows }) - 1;
  const hasUnits =
    units > 0 && isUnitsRow(rows[units]) && widthOf(rows[units - 1]) >= widthOf(rows[units]);
  const layout = findHeader(table, hasUnits ? rows.toSpliced(units, 1) : rows, name);
  const { body, warnings } = withoutSummaries(layout.body);
  return { ...layout, body, warnings: [...layout.warnings, ...warnings] };
}

function findHeader(table: PlainTable, rows: PlainRow[], name?: string): Layout {
  const cellsIn = ({ cells }: PlainRow) =>
    table.separator === "space" ? withUnitsJoined(cells) : cells;
  const found = findStart({ ...table, rows });
  const hasName = (row?: PlainRow) =>
    row !== undefined && name !== undefined && /\D/.test(name) && headed(cellsIn(row), name) >= 0;
  // A title may hold the name too, so the row just above the numbers comes first.
  const named = hasName(rows[found - 1])
    ? found - 1
    : rows.slice(0, OPENING_ROWS).findIndex(hasName);
  const start = named >= 0 ? named + 1 : found;

  const [title, above] = [rows[start - 2], rows[start - 1]] as (PlainRow | undefined)[];
  const body = bodyFrom(rows, start, above);
  if (above === undefined) return { headings: [], body, headerLine: 0, warnings: [] };
  const headings = cellsIn(above);
  const layout = { headings, body, headerLine: above.line, warnings: [] };
  if (hasUnheadedRowNames(layout)) return { ...layout, headings: ["", ...headings] };
  const width = usualWidth(body);
  const isTitle =
    table.separator === "space" ? headings.length !== width : headings.length < width - 1;
  if (isTitle && named < 0) return { ...layout, headings: [] };

  const couldBeHeader = title?.line === above.line - 1 && widthOf(title) === width;
  if (!couldBeHeader || named >= 0) return layout;
  const warning = `Line ${above.line} was taken as the header, and what is above it as a title. If it is a row of data, correct its value.`;
  const filled = (row: PlainRow) => row.cells.filter(Boolean).length;
  if (filled(above) > 1) return filled(title) > 1 ? { ...layout, warnings: [warning] } : layout;

  // In a lone column, a title and a heading look like a heading and a stray word.
  const [upper, lower] = [title, above].map(({ cells }) => cells.findLast(Boolean) ?? "");
  const words = upper.split(/\s+/).length;
  if (!NAMES_QUANTITY.test(upper) || NAMES_QUANTITY.test(lower)) {
    return words <= 2 && !NAMES_QUANTITY.test(lower) ? { ...layout, warnings: [warning] } : layout;
  }
  const doubt = new InputError({
    file: table.file,
    line: above.line,
    cause: `${quoted(lower)} below ${quoted(upper)} is not a number`,
    remedy: "Correct it, or write NA to leave it out. If it is the heading, name it with --column.",
  });
  return { ...layout, doubt };
}
