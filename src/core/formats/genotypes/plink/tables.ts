import { counted, firstFew, quoted } from "../../../wording";
import { detectSeparator, sampleLines, splitFields } from "../../text/fields";
import type { Line, TextFile } from "../../text/lines";
import { isNotAvailable, isNumber } from "../../text/values";
import { faultAt } from "../text-format";

/** Family, individual, father, mother, sex and phenotype. */
export const PEDIGREE_COLUMNS = 6;
const OPENING_CHARACTERS = 400;

export interface Rows {
  lines: Line[];
  cellsOf(line: Line): string[];
}

export const isIndividual = (cells: string[]): boolean =>
  cells.length >= PEDIGREE_COLUMNS &&
  (isNumber(cells[4]) ||
    isNotAvailable(cells[4]) ||
    /^(m|f|u|male|female|unknown)$/i.test(cells[4]));

/** The rows below any comments and titles. They are split on demand, since a ped's are long. */
export function rowsOf(
  text: TextFile,
  isRow: (cells: string[]) => boolean,
  warnings: string[],
): Rows {
  warnings.push(...text.warnings);
  const all = text.lines.filter((line) => !/^\s*#/.test(line.text));
  const openings = all.map((line) => ({ ...line, text: line.text.slice(0, OPENING_CHARACTERS) }));
  const sample = all.length > 0 ? sampleLines(openings) : [];
  // The names of variants may hold commas and semicolons, so blanks come first.
  const hasBlanks = sample.every((line) => line.trim().split(/\s+/).length > 2);
  const separator = hasBlanks ? "space" : detectSeparator(sample).separator;
  const cellsOf = (line: Line) => {
    const cells = splitFields(line.text, separator);
    // Empty cells that a spreadsheet added after a row with spaces.
    cells.push(cells.pop()!.replace(/(?<![,;])[,;]+$/, ""));
    while (cells.at(-1) === "") cells.pop();
    return cells;
  };
  // A damaged first row still has its numbers, and must not pass for a title.
  const start = openings.findIndex((line) => {
    const cells = cellsOf(line);
    return isRow(cells) || cells.filter(isNumber).length > 1;
  });
  if (start === -1) {
    throw faultAt(text, undefined, "no row has PLINK's columns", "Use the file as PLINK wrote it.");
  }
  if (start > 0) {
    warnings.push(`In ${text.name}, ${quoted(openings[0].text)} was skipped as a title.`);
  }
  return { lines: all.slice(start), cellsOf };
}

export interface Marker {
  name: string;
  /** A1 and A2, in a bim file. */
  alleles: string[];
}

/** A map has chromosome, name, perhaps distance, and position; a bim adds two alleles. */
export function readMarkers(text: TextFile, alleles: 0 | 2, warnings: string[]): Marker[] {
  const isMarker = (cells: string[]) =>
    [3, 4].includes(cells.length - alleles) && isNumber(cells[cells.length - alleles - 1]);
  const { lines, cellsOf } = rowsOf(text, isMarker, warnings);
  const width = cellsOf(lines[lines.length >> 1]).length;
  const excluded: string[] = [];
  const unpaired: string[] = [];
  const markers = lines.map((line) => {
    const cells = cellsOf(line);
    if (!isMarker(cells) || cells.length !== width) {
      throw faultAt(
        text,
        line,
        `the row has ${counted(cells.length, "column")}, and is not a locus like the others`,
        `Give it a chromosome, a name, a distance and a position${alleles ? ", then two alleles" : ""}.`,
      );
    }
    const [chromosome, id] = cells;
    const position = cells[width - alleles - 1];
    const name = id === "." ? `${chromosome}:${position}` : id;
    if (Number(position) < 0) excluded.push(name);
    if (/^(chr)?(X|Y|MT?)$/i.test(chromosome)) unpaired.push(name);
    return { name, alleles: cells.slice(width - alleles) };
  });
  const loci = (names: string[]) =>
    `${counted(names.length, "locus", "loci")} (${firstFew(names)})`;
  if (excluded.length > 0) {
    warnings.push(
      `The position is negative at ${loci(excluded)}. PLINK leaves such loci out; Demarc keeps them.`,
    );
  }
  if (unpaired.length > 0) {
    warnings.push(
      `X, Y or the mitochondrion holds ${loci(unpaired)}. PLINK writes one gene copy as two, and they are read as two: remove these loci first.`,
    );
  }
  return markers;
}

export function readFam(text: TextFile, warnings: string[]) {
  const { lines, cellsOf } = rowsOf(text, isIndividual, warnings);
  const rows = lines.map((line) => {
    const cells = cellsOf(line);
    if (cells.length >= PEDIGREE_COLUMNS) return cells;
    throw faultAt(
      text,
      line,
      `the row has ${counted(cells.length, "column")} instead of ${PEDIGREE_COLUMNS}`,
      "Give it a family, an individual, a father, a mother, a sex and a phenotype, with 0 for unknown.",
    );
  });
  return { labels: rows.map((cells) => cells[1]), populations: rows.map((cells) => cells[0]) };
}

/** Numbers by value, and words by their letters. */
export const byAllele = (a: string, b: string): number =>
  Number(isNumber(b)) - Number(isNumber(a)) || Number(a) - Number(b) || (a < b ? -1 : 1);
