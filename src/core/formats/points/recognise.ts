import { InputError } from "../../input-error";
import type { InputFile } from "../dataset";
import { recogniseTextFormat } from "../genotypes/text-formats";
import { runLengths, share } from "../tally";
import { cellsOf } from "../text/columns";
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
/** Beside fractional coordinates, if they are not headed in pairs. */
const MOST_COUNT_COLUMNS = 12;

const locusIn = (heading = "") => heading.replace(/([._-][12ab]|[12ab])$/i, "");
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
  if (hasRowPerCopy) return false;
  const alleles = others.filter(mostly(isAllele)).filter((at) => cellsOf(body, at).length > 0);
  if (alleles.length < FEWEST_ALLELE_COLUMNS) return true;
  // Fractions are no loci, and a few whole numbers beside them are more often tags, years and counts.
  const isSecondCopy = (at: number) =>
    alleles.includes(at - 1) &&
    (!headings[at] || locusIn(headings[at]) === locusIn(headings[at - 1]));
  return (
    [x, y].every(mostly(isFraction)) &&
    alleles.length <= MOST_COUNT_COLUMNS &&
    alleles.filter(isSecondCopy).length < FEWEST_ALLELE_COLUMNS / 2
  );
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
