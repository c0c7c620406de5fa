import { InputError } from "../../input-error";
import { share } from "../tally";
import type { TextFile } from "../text/lines";
import { isCount, openingOf, type Opening } from "./text-format";

export const STRUCTURE_AFTER_ALL = " If it is a STRUCTURE file after all, give its --layout.";
const CONVERT = "Convert it to STRUCTURE format, for example with PGDSpider.";
const MAKE_BED = "Open the set that it came from, or write one with plink --make-bed.";
const CHOOSE_DATA = "Choose the file that holds the genotypes.";

interface OtherFormat {
  name: string;
  remedy: string;
  matches(opening: Opening): boolean;
  /** Told by the shape of its rows alone, which a STRUCTURE file might share. */
  byShape?: boolean;
}

const hasLine = (pattern: RegExp) => (opening: Opening) =>
  opening.lines.some((line) => pattern.test(line));

const OTHER_FORMATS: OtherFormat[] = [
  {
    name: "a VCF file with an altered header",
    remedy: "Use the file as its program wrote it.",
    matches: hasLine(/^"?(##fileformat=VCF|#CHROM\W+POS)/i),
  },
  {
    name: "the output of a STRUCTURE run",
    remedy: CHOOSE_DATA,
    matches: hasLine(/^(STRUCTURE by Pritchard|Estimated Ln Prob of Data)/),
  },
  {
    name: "a parameter file",
    remedy: CHOOSE_DATA,
    matches: hasLine(/^(#define\s+[A-Z]+\s|(headerRow_on|popCol_on|ploidyCol_on|Kmax)\s)/),
  },
  { name: "an Arlequin project", remedy: CONVERT, matches: hasLine(/^\[Profile\]/i) },
  { name: "a NEXUS file", remedy: CONVERT, matches: hasLine(/^#NEXUS/i) },
  {
    name: "a FASTA file",
    remedy: CONVERT,
    matches: ({ lines }) => lines[0].startsWith(">") && /^[A-Z*-]+$/i.test(lines[1] ?? ""),
  },
  {
    name: "a formatted document",
    remedy: "Save or download the data as plain text.",
    matches: ({ lines }) => /^(\{\\rtf|<\?xml|<!DOCTYPE|<html)/i.test(lines[0]),
  },
  {
    name: "PLINK's table of allele counts",
    remedy: MAKE_BED,
    matches: hasLine(/^FID\W+IID\W+PAT\W+MAT\W+SEX\W+PHENOTYPE\W/),
  },
  { name: "a transposed PLINK file", remedy: MAKE_BED, matches: isTransposed, byShape: true },
  { name: "a table of coordinates", remedy: CHOOSE_DATA, matches: isCoordinates, byShape: true },
  {
    name: "part of a PLINK data set",
    remedy: "Open it with the rest of its set, named .ped and .map, or .bed, .bim and .fam.",
    matches: (opening) => isPedigree(opening) || isMarkerMap(opening),
    byShape: true,
  },
];

/** Many of these would pass for a STRUCTURE table and give nonsense, so they are named instead. */
export function refuseOtherFormats(text: TextFile, ignoresShape: boolean): void {
  const opening = openingOf(text);
  const format = OTHER_FORMATS.find(
    ({ matches, byShape }) => !(byShape && ignoresShape) && matches(opening),
  );
  if (format === undefined) return;
  const escape = format.byShape ? STRUCTURE_AFTER_ALL : "";
  throw new InputError({
    file: text.name,
    cause: `this looks like ${format.name}, but Demarc reads STRUCTURE, MavericK, Genepop, FSTAT, GENETIX, GenAlEx and VCF data files, and whole PLINK sets`,
    remedy: format.remedy + escape,
  });
}

function isCoordinates({ cells: [headings] }: Opening): boolean {
  const has = (pattern: RegExp) => headings.some((heading) => pattern.test(heading));
  return headings.length <= 4 && has(/^(x|lon|long|longitude)$/i) && has(/^(y|lat|latitude)$/i);
}

/** Family, individual, father, mother, sex and phenotype, with most parents unknown. */
export function isPedigree({ cells }: Opening): boolean {
  const hasCodes = (row: string[]) => /^([012]|-9)$/.test(row[4] ?? "") && !Number.isNaN(+row[5]);
  const individuals = new Set(cells.map((row) => row[1]));
  return (
    cells.length > 1 &&
    cells.every(hasCodes) &&
    individuals.size === cells.length &&
    share(cells, (row) => row[2] === "0" && row[3] === "0") >= 0.5
  );
}

/** A tped file has a marker's four columns, then the nucleotides of every individual. */
function isTransposed(opening: Opening): boolean {
  const hasNucleotides = (row: string[]) =>
    row.length > 6 && row.slice(4).every((cell) => /^[ACGT0]$/.test(cell));
  const markers = opening.cells.map((row) => row.slice(0, 4));
  return (
    opening.cells.every(hasNucleotides) &&
    markers.every((row) => Number(row[3]) > 0) &&
    isMarkerMap({ ...opening, cells: markers })
  );
}

/** Chromosome, marker name, distance and position, and in a bim file two alleles. */
export function isMarkerMap({ cells }: Opening): boolean {
  const isMarker = (row: string[]) =>
    (row.length === 4 || row.length === 6) && !isCount(row[1]) && isCount(row[3]);
  return (
    cells.length > 1 &&
    cells.every(isMarker) &&
    new Set(cells.map((row) => row[1])).size === cells.length &&
    (cells[0][0] === cells[1][0] || cells.every((row) => isCount(row[0])))
  );
}
