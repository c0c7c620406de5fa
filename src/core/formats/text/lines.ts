import { InputError } from "../../input-error";
import type { InputFile, Offers } from "../dataset";
import { MAX_FILE_BYTES, MAX_LINE_LENGTH, MAX_LINES } from "../limits";
import { grouped } from "../../wording";
import { recogniseBinary, UNKNOWN_BINARY } from "./binary";
import { plainCharacters } from "./characters";
import { decodeText } from "./decode";

export interface Line {
  /** As an editor counts it, from 1. */
  number: number;
  text: string;
}

export interface TextFile {
  name: string;
  encoding: string;
  /** Of a workbook: the sheet that was read. Its rows are the lines, with tabs between cells. */
  sheet?: string;
  /** Of a workbook: its sheets. */
  offers?: Offers;
  /** At least one. Blank lines, and rows of empty cells, are left out. */
  lines: Line[];
  /** Lines of `""` alone, which is how a table of one column marks an empty cell. */
  emptyCellLines: number[];
  /** Lines of separators alone, which in a map are rows outside it. Not kept for a workbook. */
  emptyRowLines?: number[];
  /** No line ending follows the last line, as in a file that was cut short. */
  endsAbruptly: boolean;
  warnings: string[];
}

// eslint-disable-next-line no-control-regex -- these are what marks a file as binary
const CONTROL_CHARACTER = /[\x00-\x08\x0e-\x1f]/;
const ONE_QUOTED_CELL = /^"([^"]*)"[,;]*$/;
const CODE_FENCE = /^```\w*\s*$/;
const DOS_END_OF_FILE = "\x1a";

export function checkFileSize({ name, bytes }: InputFile): void {
  if (bytes.length <= MAX_FILE_BYTES) return;
  throw new InputError({
    file: name,
    cause: `the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB`,
    remedy: "Open a part of the data, such as a thinned set of loci.",
  });
}

export const longLine = (file: string, line: number): InputError =>
  new InputError({
    file,
    line,
    cause: `the line is longer than the limit of ${grouped(MAX_LINE_LENGTH)} characters`,
    remedy: "Check that the file has kept its line endings.",
  });

export const manyLines = (file: string): InputError =>
  new InputError({
    file,
    cause: `the file has more than the limit of ${grouped(MAX_LINES)} lines`,
    remedy: "Open a part of the data.",
  });

/** A table that was pasted into one column of a spreadsheet is saved with quotes around each line. */
function unwrapped(lines: Line[]): Line[] {
  const isRow = lines[lines.length - 1].text.split(/\s+/, 4).length === 4;
  if (!isRow || !lines.every(({ text }) => ONE_QUOTED_CELL.test(text))) return lines;
  return lines.map(({ number, text }) => ({ number, text: text.replace(ONE_QUOTED_CELL, "$1") }));
}

/** Bytes in any encoding to numbered lines. */
export async function readText(file: InputFile, encoding?: string): Promise<TextFile> {
  const refuse = (cause: string, remedy: string, line?: number) =>
    new InputError({ file: file.name, line, cause, remedy });

  checkFileSize(file);
  const binary = recogniseBinary(file.bytes);
  if (binary) throw refuse(`the file is not text but ${binary.name}`, binary.remedy);

  const decoded = await decodeText(file, encoding);
  let text = plainCharacters(decoded.text);
  if (text.endsWith(DOS_END_OF_FILE)) text = text.slice(0, -1);

  const lines: Line[] = [];
  const emptyCellLines: number[] = [];
  const emptyRowLines: number[] = [];
  // CR CR LF is what a CRLF file becomes when it is converted a second time.
  const lineEnding = /\r{0,2}\n|[\r\u0085\u2028\u2029]/g;
  let endsAbruptly = false;
  for (let start = 0, number = 1; start < text.length; number++) {
    const ending = lineEnding.exec(text);
    const line = text.slice(start, ending?.index);
    start = ending ? lineEnding.lastIndex : text.length;
    if (CONTROL_CHARACTER.test(line)) {
      throw refuse(
        `the file holds ${UNKNOWN_BINARY.name}, not text`,
        UNKNOWN_BINARY.remedy,
        number,
      );
    }
    if (line.length > MAX_LINE_LENGTH) throw longLine(file.name, number);
    if (number > MAX_LINES) throw manyLines(file.name);
    if (line === '""') emptyCellLines.push(number);
    const isEmpty = !/[^\s,;"]/.test(line);
    if (isEmpty && /[\t,;"]/.test(line)) emptyRowLines.push(number);
    if (isEmpty || CODE_FENCE.test(line)) continue;
    lines.push({ number, text: line });
    endsAbruptly = ending === null;
  }
  if (lines.length === 0) {
    throw refuse("the file is empty", "Check that it was saved or copied completely.");
  }
  const { warnings } = decoded;
  return {
    name: file.name,
    encoding: decoded.encoding,
    lines: unwrapped(lines),
    emptyCellLines,
    emptyRowLines,
    endsAbruptly,
    warnings,
  };
}

export { readOpening } from "./open";
