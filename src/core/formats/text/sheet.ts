import { InputError } from "../../input-error";
import { counted, grouped, quoted } from "../../wording";
import { visitRows, type Cell } from "../containers/cells";
import type { Sheet, Workbook } from "../containers/workbook";
import { MAX_CELLS, MAX_FILE_BYTES, MAX_LINE_LENGTH } from "../limits";
import { plainCharacters } from "./characters";
import { COULD_BE_GROUPED, isLocalNumber, type DecimalMark } from "./decimals";
import type { Line, TextFile } from "./lines";

/** Follows a stored number such as 1.234, until it is known whether it needs a further zero. */
const MAYBE_ZERO = "\0";
// eslint-disable-next-line no-control-regex -- a cell may hold any of them, and a line none
const BREAKS = /[\x00-\x1f\x85\u2028\u2029]+/g;

const inOneLine = (text: string) => plainCharacters(text).replace(BREAKS, " ").trim();

/** A sheet as the text that Excel would save, with tabs. It may have no lines. */
export async function sheetText(
  book: Workbook,
  sheet: Sheet,
  { mostCharacters = Infinity, decimal }: { mostCharacters?: number; decimal?: DecimalMark },
): Promise<TextFile> {
  const rows: (Line & { width: number })[] = [];
  let [width, characters, errors] = [0, 0, 0];
  let firstError = "";
  let hasDecimalCommas = decimal === "comma";
  const tooLarge = (limit: number, what: string, line?: number) =>
    new InputError({
      file: book.file,
      line,
      cause: `the sheet ${quoted(sheet.name)} has more than the limit of ${grouped(limit)} ${what}`,
      remedy: "Leave out the rows and columns that are not needed.",
    });
  const written = ({ type, text }: Cell, row: number): string => {
    if (type === "number") return COULD_BE_GROUPED.test(text) ? text + MAYBE_ZERO : text;
    const cell = inOneLine(text);
    if (type === "error") {
      if (errors++ === 0) firstError = `${quoted(cell)} in row ${row}`;
      return "NA";
    }
    hasDecimalCommas ||= cell.includes(",") && isLocalNumber(cell);
    return /[ ,;"]/.test(cell) && !cell.startsWith("#") ? `"${cell.replaceAll('"', '""')}"` : cell;
  };

  await visitRows(book, sheet, (number, cells) => {
    if (cells.reduce((sum, { text }) => sum + text.length, 0) > MAX_LINE_LENGTH) {
      throw tooLarge(MAX_LINE_LENGTH, "characters in a row", number);
    }
    const fields: string[] = [];
    for (const cell of cells) {
      const field = written(cell, number);
      if (field !== "") fields[cell.column] = field;
    }
    const text = fields.join("\t");
    if ((characters += text.length) > MAX_FILE_BYTES) throw tooLarge(MAX_FILE_BYTES, "characters");
    if (!/[^\s,;"]/.test(text)) return true;
    width = Math.max(width, fields.length);
    if (rows.push({ number, text, width: fields.length }) * width > MAX_CELLS) {
      throw tooLarge(MAX_CELLS, "cells");
    }
    return characters < mostCharacters;
  });

  // Beside text such as 1,5, a stored 1.234 is written 1.2340, which cannot mean a thousand.
  const zero = hasDecimalCommas ? "0" : "";
  const lines = rows.map((row) => {
    const text = row.text.replaceAll(MAYBE_ZERO, zero);
    // A lone column may hold the lines of a text file that was pasted in.
    const line = width > 1 ? text : text.replace(/^"(.*)"$/, "$1").replaceAll('""', '"');
    return { number: row.number, text: line + "\t".repeat(width - row.width) };
  });
  return {
    name: book.file,
    encoding: "utf-8",
    sheet: sheet.name,
    lines,
    emptyCellLines: [],
    endsAbruptly: false,
    warnings:
      errors === 0
        ? []
        : [`${counted(errors, "cell")} with an error, such as ${firstError}, counted as missing.`],
  };
}
