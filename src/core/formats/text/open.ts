import { InputError } from "../../input-error";
import type { Settings } from "../../options";
import { firstFew, listed, quoted } from "../../wording";
import { isGzip } from "../containers/gzip";
import { openWorkbook, type Sheet, type Workbook } from "../containers/workbook";
import { isZip } from "../containers/zip";
import type { DatasetKind, InputFile, Offers } from "../dataset";
import { genalex } from "../genotypes/genalex";
import { recogniseBelowTitle } from "../genotypes/title-rows";
import { ReadingError } from "../reading-error";
import type { DecimalMark } from "./decimals";
import { checkFileSize, readText, type TextFile } from "./lines";
import { unpackText } from "./packed";
import { sheetText } from "./sheet";
import { isNumber } from "./values";

const OPENING_BYTES = 32_768;
const LISTED_SHEETS = 20;

export interface TextChoice {
  encoding?: string;
  sheet?: string;
  decimal?: DecimalMark;
}

/**
 * The way into every tabular reader: plain text, gzipped text or a sheet of a workbook.
 * Unless a sheet is named, the only one that `holdsData` is taken. A ReadingError that asks for a
 * sheet carries `kind`, so that a form shows the options of that kind.
 */
export async function openText(
  file: InputFile,
  options: TextChoice,
  holdsData: (sheet: TextFile) => boolean = () => true,
  kind: DatasetKind = "genotypes",
): Promise<TextFile> {
  checkFileSize(file);
  const unpacked = isGzip(file.bytes) ? unpackText(file) : file;
  if (!isZip(unpacked.bytes)) {
    const text = await readText(unpacked, options.encoding);
    if (options.sheet === undefined) return text;
    const unused = "--sheet had no effect: the file is not a workbook.";
    return { ...text, warnings: [...text.warnings, unused] };
  }

  const book = await openWorkbook(unpacked);
  const offers: Offers = { sheet: book.sheets.map(({ name }) => ({ value: name, label: name })) };
  const ask = (cause: string, remedy: string) =>
    new ReadingError({ file: file.name, cause, remedy }, { kind, offers });
  if (options.sheet !== undefined) {
    const sheet = namedSheet(book, options.sheet);
    const remedy = `Give --sheet one of ${namesOf(book.sheets.map(({ name }) => name))}.`;
    if (!sheet) throw ask(`there is no sheet ${quoted(options.sheet)}`, remedy);
    const text = await sheetText(book, sheet, options);
    if (text.lines.length === 0) throw ask(`the sheet ${quoted(sheet.name)} is empty`, remedy);
    return { ...text, offers };
  }

  // Of the sheets that rank highest only the first is kept, so that memory stays bounded.
  let best: { rank: number; text: TextFile; names: string[] } | undefined;
  for (const sheet of book.sheets) {
    const text = await sheetText(book, sheet, options);
    if (text.lines.length === 0) continue;
    const rank = 2 * Number(passes(holdsData, text)) + Number(!sheet.isHidden);
    if (!best || rank > best.rank) best = { rank, text, names: [] };
    if (rank === best.rank) best.names.push(sheet.name);
  }
  if (!best) throw emptyWorkbook(file);
  if (best.names.length > 1) {
    throw ask(`several sheets hold data: ${namesOf(best.names)}`, "Choose one with --sheet.");
  }
  return { ...best.text, offers };
}

/** The settings that give the same text again. */
export const textReading = ({ encoding, sheet }: TextFile): Settings =>
  sheet === undefined ? { encoding } : { sheet };

/** Enough of a file to tell what it holds: of a workbook, the named or else the likeliest sheet. */
export async function readOpening(file: InputFile, sheetName?: string): Promise<TextFile> {
  if (!isZip(file.bytes)) {
    const { name, bytes } = isGzip(file.bytes) ? unpackText(file, OPENING_BYTES) : file;
    return readText({ name, bytes: bytes.subarray(0, OPENING_BYTES) });
  }
  const book = await openWorkbook(file);
  const named = sheetName?.trim() ? namedSheet(book, sheetName.trim()) : undefined;
  let best: { numbers: number; text: TextFile } | undefined;
  for (const sheet of named ? [named] : book.sheets) {
    const text = await sheetText(book, sheet, { mostCharacters: OPENING_BYTES });
    if (text.lines.length === 0) continue;
    // GenAlEx keeps its results, which may have more numbers, beside the data.
    if (recogniseBelowTitle(text, [genalex])) return text;
    const cells = sheet.isHidden ? [] : text.lines.flatMap((line) => line.text.split("\t"));
    const numbers = cells.filter(isNumber).length;
    if (!best || numbers > best.numbers) best = { numbers, text };
  }
  if (!best) throw emptyWorkbook(file);
  return best.text;
}

/** By its name in any letter case, or else by its position from 1. */
const namedSheet = ({ sheets }: Workbook, wanted: string): Sheet | undefined =>
  sheets.find(({ name }) => name.toLowerCase() === wanted.toLowerCase()) ??
  (/^\d+$/.test(wanted) ? sheets[Number(wanted) - 1] : undefined);

const namesOf = (names: string[]) =>
  names.length > LISTED_SHEETS ? firstFew(names) : listed(names.map((name) => quoted(name)));

const emptyWorkbook = ({ name }: InputFile) =>
  new InputError({
    file: name,
    cause: "the workbook is empty",
    remedy: "Check that it was saved with its data.",
  });

/** A sheet of notes may well be refused by the reader that judges it. */
function passes(holdsData: (sheet: TextFile) => boolean, text: TextFile): boolean {
  try {
    return holdsData(text);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
