import { InputError } from "../../input-error";
import type { InputFile } from "../dataset";
import { recogniseTextFormat } from "../genotypes/text-formats";
import { runLengths, share } from "../tally";
import { isFraction } from "../text/decimals";
import { readOpening } from "../text/lines";
import { readPlainTable } from "../text/plain-table";
import { isNotAvailable } from "../text/values";
import { findColumns, type Columns } from "./columns";
import { foreignFormatOf } from "./foreign";
import { coordinateHeadings, isImageJ } from "./headings";
import { mapFormatOf } from "./open";
import { isPpinit } from "./ppinit";
import { firstPointCell } from "./well-known-text";

/** Columns of whole numbers beside x and y, from which on they are taken for alleles. */
const FEWEST_ALLELE_COLUMNS = 4;

const isAllele = (cell: string) => /^(-?\d+|[ACGT])$/i.test(cell) || isNotAvailable(cell);

function isPattern({ headings, body, x, y }: Columns): boolean {
  const mostly = (test: (cell: string) => boolean) => (column: number) =>
    share(body, ({ cells }) => test(cells[column] ?? "")) > 0.5;
  const width = body[0].cells.length;
  const labels = body.map(({ cells }) => cells[0]);
  const hasRowPerCopy = x > 0 && y > 0 && runLengths(labels).every((length) => length === 2);
  if (coordinateHeadings(headings) === undefined) {
    return width <= 4 && !hasRowPerCopy && [x, y].every(mostly(isFraction));
  }
  if (isImageJ(headings) || (headings.filter(Boolean).length <= 4 && width <= 5)) return true;
  // Genotypes may come with the coordinates of their samples, or with loci named X and Y.
  const others = [...body[0].cells.keys()].filter((at) => at > 0 && at !== x && at !== y);
  if (others.some(mostly(isFraction))) return true;
  return !hasRowPerCopy && others.filter(mostly(isAllele)).length < FEWEST_ALLELE_COLUMNS;
}

/** Whether the opening of a file is clearly a pattern of points. */
export async function looksLikePoints(file: InputFile, sheet?: string): Promise<boolean> {
  try {
    if (foreignFormatOf(file) || (await mapFormatOf(file))) return true;
    const text = await readOpening(file, sheet);
    // A GenAlEx table often carries the coordinates of its samples.
    if (recogniseTextFormat(text)) return false;
    if (isPpinit(text)) return true;
    // Such a header is enough, even if the rows below it are damaged or absent.
    const words = text.lines[0].text.split(/[\s,;"]+/).filter(Boolean);
    if (words.length <= 4 && coordinateHeadings(words) !== undefined) return true;
    const table = readPlainTable(text);
    return firstPointCell(table) !== undefined || isPattern(findColumns(table));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
