import { InputError } from "../../input-error";
import { quoted } from "../../wording";
import { MAX_SHEET_COLUMNS, MAX_SHEET_ROWS } from "./limits";
import type { Sheet, Workbook } from "./workbook";
import { visitXml } from "./xml";

export interface Cell {
  /** From 0. */
  column: number;
  text: string;
  type: "number" | "text" | "error";
}

interface StoredCell {
  type?: string;
  style: number;
  value: string;
  formula?: string;
}

const columnOf = (address: string) =>
  [...(/^[A-Z]*/.exec(address.toUpperCase())?.[0] ?? "")].reduce(
    (column, letter) => column * 26 + letter.charCodeAt(0) - 64,
    0,
  ) - 1;

/** Characters that XML cannot hold are stored as _x000D_. */
const unescaped = (text: string) =>
  text.replace(/_x([\dA-F]{4})_/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** Undefined if the cell points to a text that the workbook lacks. */
function contentOf(book: Workbook, stored: StoredCell): Omit<Cell, "column"> | undefined {
  const { type, style, formula } = stored;
  const value = stored.value.trim();
  // A formula that was never calculated is not a missing value.
  if (value === "")
    return { type: "text", text: formula !== undefined && type !== "str" ? `=${formula}` : "" };
  if (type === "e") return { type: "error", text: value };
  if (type === "b") return { type: "text", text: value === "0" ? "FALSE" : "TRUE" };
  if ((type ?? "n") === "n" && Number.isFinite(Number(value))) {
    return { type: "number", text: (book.writers[style] ?? String)(Number(value)) };
  }
  const text = type === "s" ? (book.strings[Number(value)] as string | undefined) : value;
  return text === undefined ? undefined : { type: "text", text: unescaped(text) };
}

/** Hands over the filled cells of each row, until `take` returns false. */
export async function visitRows(
  book: Workbook,
  sheet: Sheet,
  take: (row: number, cells: Cell[]) => boolean,
): Promise<void> {
  let [row, column] = [0, -1];
  let [wantsMore, isPhonetic] = [true, false];
  let cells: Cell[] = [];
  let stored: StoredCell = { style: 0, value: "" };
  const damaged = (fault: string) =>
    new InputError({
      file: book.file,
      line: row || undefined,
      cause: `the sheet ${quoted(sheet.name)} is damaged: ${fault}`,
      remedy: "Save the workbook again, or save the sheet as CSV.",
    });
  await visitXml(book.file, sheet.part, {
    open(name, { r: address, t: type, s: style }, parent) {
      if (name === "c" && parent === "row") {
        const next = address === undefined ? column + 1 : columnOf(address);
        if (!(next > column && next < MAX_SHEET_COLUMNS)) throw damaged("a cell is out of place");
        column = next;
        stored = { type, style: Number(style ?? 0), value: "" };
      } else if (name === "row" && parent === "sheetData") {
        const next = address === undefined ? row + 1 : Number(address);
        if (!(Number.isInteger(next) && next > row && next <= MAX_SHEET_ROWS)) {
          throw damaged("a row is out of place");
        }
        [row, column] = [next, -1];
      } else if (name === "f") stored.formula = "";
      else if (name === "t") isPhonetic = parent === "rPh";
    },
    text(text, within) {
      if (within === "v" || (within === "t" && !isPhonetic)) stored.value += text;
      else if (within === "f") stored.formula += text;
    },
    close(name) {
      if (name === "c") {
        const content = contentOf(book, stored);
        if (!content) throw damaged("the text of a cell is lost");
        if (cells.at(-1)?.column === column || column < 0) throw damaged("a cell is out of place");
        if (content.text !== "") cells.push({ column, text: content.text, type: content.type });
      } else if (name === "row" && cells.length > 0) {
        wantsMore &&= take(row, cells);
        cells = [];
      }
    },
    hasEnough: () => !wantsMore,
  });
}
