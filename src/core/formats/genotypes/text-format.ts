import type { Genotypes } from "../../genetics/genotypes";
import { InputError } from "../../input-error";
import type { Settings } from "../../options";
import { counted, quoted } from "../../wording";
import type { Line, TextFile } from "../text/lines";
import { isNotAvailable } from "../text/values";
import type { GenotypeOptions } from "./options";

const OPENING_LINES = 50;
const OPENING_CHARACTERS = 400;

export interface Opening {
  /** The start of the first lines. */
  lines: string[];
  /** Their first cells. */
  cells: string[][];
  text: TextFile;
}

/** A format that states its own layout. */
export interface TextFormat {
  id: string;
  name: string;
  /** The reading options that it heeds, besides the encoding. */
  options?: (keyof GenotypeOptions)[];
  /** Told by the shape of its rows alone, which a STRUCTURE file might share. */
  byShape?: boolean;
  matches(opening: Opening): boolean;
  read(
    text: TextFile,
    options: Partial<GenotypeOptions>,
  ): { data: Genotypes; warnings: string[]; reading?: Settings };
}

/** Whether the header's counts fit the body, so that the text reads without an error. */
export function fits(format: TextFormat, text: TextFile): boolean {
  try {
    format.read(text, {});
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

export const wordsOf = (text: string): string[] => text.split(/[\s,;"]+/).filter(Boolean);
export const isCount = (cell = ""): boolean => /^\d+$/.test(cell);
export const lociCounted = (count: number): string => counted(count, "locus", "loci");

/** Without the quotes and empty cells that a spreadsheet leaves around a name. */
export function bare(text: string): string {
  const isPadding = (at: number) => /[\s,;"]/.test(text[at]);
  let [start, end] = [0, text.length];
  while (start < end && isPadding(start)) start++;
  while (start < end && isPadding(end - 1)) end--;
  return text.slice(start, end);
}

export function openingOf(text: TextFile): Opening {
  const lines = text.lines
    .slice(0, OPENING_LINES)
    .map((line) => line.text.slice(0, OPENING_CHARACTERS).trim());
  return { lines, cells: lines.map(wordsOf), text };
}

/** A line that is undefined lies beyond the end, so the last is named. */
export const faultAt = (text: TextFile, line: Line | undefined, cause: string, remedy: string) =>
  new InputError({ file: text.name, line: (line ?? text.lines.at(-1))?.number, cause, remedy });

/** The digits of a genotype, with "0" for NA and its like. */
export function digitsOf(text: TextFile, line: Line, word: string, locus: string): string {
  if (isCount(word)) return word;
  if (isNotAvailable(word)) return "0";
  throw faultAt(
    text,
    line,
    `the genotype ${quoted(word)} at ${quoted(locus)} is not made of digits`,
    "Correct it, or write zeros if it is missing.",
  );
}

export const wrongGenotypeCount = (text: TextFile, line: Line, found: number, loci: number) =>
  faultAt(
    text,
    line,
    `the individual has ${counted(found, "genotype")}, but the header has ${lociCounted(loci)}`,
    "Give it one genotype per locus, with zeros for a missing one, or correct the header.",
  );

export const CORRECT_COUNT = "Correct the count, or check that the file is complete.";
