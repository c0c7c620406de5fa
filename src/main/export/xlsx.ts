// The entry for Node streams an archive whose headers disagree, which strict readers refuse.
import writeXlsxFile, { type Cell as SheetCell, type Sheet } from "write-excel-file/universal";
import type { Cell, Column, Table } from "../../core/analyses/report";
import { asXmlCharacters } from "./markup";
import type { Note } from "./notes";

// Excel's limits.
const MOST_ROWS = 1_048_576;
const MOST_COLUMNS = 16_384;
const LONGEST_TEXT = 32_767;
const LONGEST_SHEET_NAME = 31;
const TALLEST_ROW = 409;

/** The workbook is built in memory, at some hundred bytes a cell. */
const MOST_CELLS = 2_000_000;

const ABOUT = "About";
const PROSE_WIDTH = 110;
const LINE_POINTS = 16;
const [NARROWEST, WIDEST] = [10, 60];

/** Typed as a string, and formatted as text so that editing it does not make it a formula. */
const textCell = (text: string) => ({
  type: String,
  format: "@",
  value: asXmlCharacters(text.slice(0, LONGEST_TEXT)),
});

function formatOf({ decimals }: Column): string | undefined {
  if (decimals === undefined) return undefined;
  return decimals === 0 ? "0" : `0.${"0".repeat(decimals)}`;
}

function sheetCell(cell: Cell, column: Column): SheetCell {
  if (cell === null) return null;
  if (typeof cell === "string" || !Number.isFinite(cell)) return textCell(String(cell));
  return { type: Number, value: cell, format: formatOf(column) };
}

const fits = ({ rows, columns }: Table) =>
  rows.length < MOST_ROWS &&
  columns.length <= MOST_COLUMNS &&
  rows.length * columns.length <= MOST_CELLS;

/** It stands in the table's place, so that one large table does not cost the user the others. */
const noticeSheet = ({ id }: Table, sheet: string): Sheet<never> => ({
  sheet,
  data: [[textCell(`This table is too large for a workbook. Use ${id}.csv.`)]],
});

function tableSheet({ columns, rows }: Table, sheet: string): Sheet<never> {
  const widthOf = ({ label }: Column, at: number) =>
    rows.reduce((widest, row) => {
      const cell = row[at];
      return typeof cell === "string" ? Math.max(widest, cell.length) : widest;
    }, label.length);
  return {
    sheet,
    stickyRowsCount: 1,
    columns: columns.map((column, at) => ({
      width: Math.min(WIDEST, Math.max(NARROWEST, Math.ceil(1.15 * widthOf(column, at))) + 3),
    })),
    data: [
      columns.map(({ label }) => ({ ...textCell(label), fontWeight: "bold" as const })),
      ...rows.map((row) => row.map((cell, at) => sheetCell(cell, columns[at]))),
    ],
  };
}

/** Each table's id, which is also the name of its CSV file, cut and numbered where it must be. */
function sheetNames(tables: Table[]): string[] {
  const taken = new Set([ABOUT.toLowerCase(), "history"]);
  return tables.map(({ id }) => {
    let name = id.slice(0, LONGEST_SHEET_NAME);
    for (let count = 2; taken.has(name.toLowerCase()); count++) {
      name = `${id.slice(0, LONGEST_SHEET_NAME - 1 - String(count).length)} ${count}`;
    }
    taken.add(name.toLowerCase());
    return name;
  });
}

function aboutSheet(notes: Note[]): Sheet<never> {
  // Excel shows a long cell with the text format as hashes.
  const prose = (text: string) => ({
    ...textCell(text),
    format: undefined,
    wrap: true,
    // Not every reader fits a row to its text.
    height: Math.min(TALLEST_ROW, LINE_POINTS * Math.ceil(text.length / (0.85 * PROSE_WIDTH))),
    alignVertical: "top" as const,
  });
  return {
    sheet: ABOUT,
    columns: [{ width: 44 }, { width: PROSE_WIDTH }],
    data: notes.flatMap(({ heading, lines }) =>
      lines.map((line, at) => [
        at === 0 ? { ...prose(heading), fontWeight: "bold" as const } : null,
        prose(line),
      ]),
    ),
  };
}

/** A sheet per table, with every digit, and last a sheet that describes them and the run. */
export async function tablesToXlsx(tables: Table[], notes: Note[]): Promise<Buffer> {
  const names = sheetNames(tables);
  const contents = tables.map(({ title, caption }, at) => ({
    heading: `Sheet ${names[at]}`,
    lines: [`${title}. ${caption}`.trim()],
  }));
  const workbook = await writeXlsxFile([
    ...tables.map((table, at) => (fits(table) ? tableSheet : noticeSheet)(table, names[at])),
    aboutSheet([...notes, ...contents]),
  ]).toBlob();
  return Buffer.from(await workbook.arrayBuffer());
}
