import { counted, firstFew, grouped, quoted } from "../../wording";
import { MAX_PLOIDY } from "../limits";
import { joinQuotedLines, splitFields, type Separator } from "../text/fields";
import type { Line, TextFile } from "../text/lines";
import { readTable, type Row, type Table } from "../text/table";
import { isNotAvailable, isNumber } from "../text/values";
import { GenotypeBuilder } from "./builder";
import { bare, faultAt, fits, isCount, lociCounted, wordsOf, type TextFormat } from "./text-format";
import { MOST_TITLE_ROWS, recogniseBelowTitle } from "./title-rows";

/** The label and the population. */
const LEADING = 2;
const HEADER_ROWS = 3;
const MOST_INDENT = 100;
const CORRECT_COUNT = "Correct the first row, or check that the file is complete.";
const COORDINATE = /^(x|y|lat|latitude|lon|long|longitude|easting|northing)$/i;

interface Sheet {
  text: TextFile;
  counts: Line;
  headings: string[];
  table: Table;
}

/** Excel may announce its separator on a line of its own, and a table may start after column A. */
function rowsOf(text: TextFile): Line[] {
  const lines = /^sep=.$/.test(text.lines[0].text) ? text.lines.slice(1) : text.lines;
  const indent = /^((""|)[\t,;])*/.exec(lines.at(0)?.text.slice(0, MOST_INDENT) ?? "")?.[0];
  if (!indent || !lines.every((line) => line.text.startsWith(indent))) return lines;
  return lines.map((line) => ({ ...line, text: line.text.slice(indent.length) }));
}

const lineOf = (row: Row): Line => ({ number: row.line, text: "" });
const isNote = (cells: string[]) => cells.filter(Boolean).length === 1;
const sum = (numbers: number[]) => numbers.reduce((total, number) => total + number, 0);

function separatorOf({ text }: Line): Separator {
  if (text.trim().includes("\t")) return "tab";
  if (text.includes(";")) return "semicolon";
  return text.includes(",") ? "comma" : "space";
}

export const genalex: TextFormat = {
  id: "genalex",
  name: "GenAlEx",
  options: ["separator"],
  /** Counts of loci, individuals and populations, then sizes that add up or GenAlEx's headings. */
  matches({ text }) {
    const [first, ...others] = rowsOf(text).slice(0, HEADER_ROWS + MOST_TITLE_ROWS);
    const counts = first ? wordsOf(first.text) : [];
    if (counts.length < 4 || !counts.slice(0, 4).every(isCount)) return false;
    const [, individuals, populations, ...sizes] = counts.map(Number);
    const addsUp = individuals > 0 && sum(sizes.slice(0, populations)) === individuals;
    const rows = others
      .map((line) => splitFields(line.text, separatorOf(first)))
      .filter((cells, at) => at === 0 || !isNote(cells));
    return rows.slice(0, 2).some(([, site = "", locus = "", next], at) => {
      if (locus === "" || isCount(site)) return false;
      const isHeading = /^(pop|population|site)s?$/i.test(site) && rows[at + 1]?.[1] !== site;
      return addsUp || isHeading || (next === "" && !isNumber(locus) && !isNotAvailable(locus));
    });
  },

  read(text, options) {
    const all = joinQuotedLines(rowsOf(text));
    const [counts] = all;
    const separator = options.separator ?? separatorOf(counts);
    const cellsOn = (line?: Line) =>
      splitFields(line?.text ?? "", separator, { keepsCellsWhole: true });
    if (separator === "space" || cellsOn(counts).length < 4) {
      throw faultAt(
        text,
        counts,
        "the columns of this GenAlEx table cannot be told apart",
        "Save it with commas or tabs, and leave out --separator.",
      );
    }
    const [locusCount, individuals, populationCount, ...rest] = cellsOn(counts).map(Number);
    const notes = new Set(all.slice(2).filter((line) => isNote(cellsOn(line))));
    const hasNotes = notes.size > 0 && all.length > HEADER_ROWS + individuals;
    const lines = hasNotes ? all.filter((line) => !notes.has(line)) : all;
    // A second row without a title or names is blank, and so is not among the lines.
    const lacksTitle = lines[1]?.number > counts.number + 1 && Boolean(cellsOn(lines[1])[LEADING]);
    const body = lines.slice(HEADER_ROWS - Number(lacksTitle));
    if (body.length !== individuals || individuals === 0) {
      throw faultAt(
        text,
        counts,
        `the GenAlEx header declares ${counted(individuals, "individual")}, but the file has ${counted(body.length, "row")} of them`,
        CORRECT_COUNT,
      );
    }
    const sizes = rest.slice(0, populationCount);
    if (
      sizes.length !== populationCount ||
      !sizes.every((size) => Number.isInteger(size) && size >= 0) ||
      sum(sizes) !== individuals
    ) {
      throw faultAt(
        text,
        counts,
        `the sizes of the ${counted(populationCount, "population")} do not add up to the ${counted(individuals, "individual")} declared`,
        CORRECT_COUNT,
      );
    }

    const table = readTable(text.name, body, separator);
    const sheet = { text, counts, table, headings: cellsOn(lines[lacksTitle ? 1 : 2]) };
    const warnings: string[] = [];
    if (hasNotes) {
      const texts = [...notes].map((line) => bare(line.text));
      warnings.push(`Rows with a single cell were skipped as notes: ${firstFew(texts)}.`);
    }
    const { names, ploidy } = readLoci(sheet, locusCount, warnings);
    const builder = readAlleles(sheet, names, ploidy, warnings);

    const titles = lacksTitle ? [] : cellsOn(lines[1]).slice(3);
    const declared = sizes.flatMap((size, at) =>
      Array<string>(size).fill(titles[at] || `Pop ${at + 1}`),
    );
    const populations = table.rows.map(({ cells }, at) => table.words[cells[1]] || declared[at]);
    const found = new Set(populations).size;
    if (found !== populationCount) {
      warnings.push(
        `The first row declares ${counted(populationCount, "population")}, but the second column names ${grouped(found)}. The column was used.`,
      );
    }
    const labels = table.rows.map(
      ({ cells }, at) => table.words[cells[0]] || `Individual ${at + 1}`,
    );
    const reading = text.sheet === undefined ? { separator } : undefined;
    return { data: builder.finish(labels, populations), warnings, reading };
  },
};

export const hasGenalexHeader = (text: TextFile): boolean =>
  recogniseBelowTitle(text, [genalex]) !== undefined;

/** Whether a GenAlEx header fits its body, unlike those above distances and other results. */
export function isGenalex(text: TextFile): boolean {
  const format = recogniseBelowTitle(text, [genalex]);
  return format !== undefined && fits(format, text);
}

/** A name stands over the first column of its locus, which gives the columns per locus. */
function readLoci({ text, counts, headings, table }: Sheet, declared: number, warnings: string[]) {
  const hasData = (column: number) => table.rows.some(({ cells }) => cells[column] > 0);
  const isAlleles = (column: number) =>
    table.rows.every(({ cells }) => {
      const code = cells[column] ?? 0;
      return Number.isInteger(table.numbers[code]) || isNotAvailable(table.words[code]);
    });
  let ploidy = 1;
  while (ploidy < MAX_PLOIDY && !headings[LEADING + ploidy] && hasData(LEADING + ploidy)) ploidy++;

  const named = headings.slice(LEADING, LEADING + 2 * declared).filter(Boolean);
  const isPair = (name: string, at: number) =>
    at % 2 === 0 ||
    name.startsWith(named[at - 1]) ||
    name.slice(0, -1) === named[at - 1].slice(0, -1);
  const namesBothColumns =
    ploidy === 1 &&
    named.length === 2 * declared &&
    named.every(isPair) &&
    !named.some((name) => COORDINATE.test(name));
  if (namesBothColumns) {
    ploidy = 2;
    warnings.push(
      `Columns such as ${firstFew(named.slice(0, 2))} were read as the two copies of one locus, as the first row declares ${lociCounted(declared)}.`,
    );
  }

  const names: string[] = [];
  for (let column = LEADING; headings[column]; column += ploidy) {
    if (
      names.length >= declared &&
      (COORDINATE.test(headings[column]) || !hasData(column) || !isAlleles(column))
    )
      break;
    const intruder = headings.slice(column + 1, column + ploidy).find(Boolean);
    if (intruder && !namesBothColumns) {
      if (names.length >= declared) break;
      throw faultAt(
        text,
        counts,
        `${quoted(headings[column])} does not have the ${ploidy} columns of the first locus`,
        "Give every locus the same number of columns, with its name over the first.",
      );
    }
    names.push(headings[column]);
  }
  if (names.length !== declared || declared === 0) {
    throw faultAt(
      text,
      counts,
      `the GenAlEx header declares ${lociCounted(declared)}, but the headings name ${grouped(names.length)}`,
      "Correct the first row, and leave an empty column between the loci and any other data.",
    );
  }
  const end = LEADING + declared * ploidy;
  const long = headings[end] ? undefined : table.rows.find(({ cells }) => cells[end] > 0);
  if (long) {
    throw faultAt(
      text,
      lineOf(long),
      `the row has a value in column ${end + 1}, after the last locus and under no heading`,
      "Remove it, or leave an empty column between the loci and any other data.",
    );
  }
  return { names, ploidy };
}

function readAlleles({ text, table }: Sheet, names: string[], ploidy: number, warnings: string[]) {
  const { rows, words, numbers } = table;
  const end = LEADING + names.length * ploidy;
  const isMissing = words.map((word, code) => numbers[code] === -1 || isNotAvailable(word));
  const isBand = (code: number) => isMissing[code] || numbers[code] === 0 || numbers[code] === 1;
  const isDominant =
    ploidy === 1 && rows.every(({ cells }) => cells.subarray(LEADING, end).every(isBand));

  const builder = new GenotypeBuilder(text.name, names, rows.length, ploidy);
  const withEmptyCells = new Set<number>();
  rows.forEach((row, individual) => {
    if (row.cells.length < end) {
      throw faultAt(
        text,
        lineOf(row),
        `the row has ${counted(row.cells.length, "column")}, but needs ${grouped(end)} for ${lociCounted(names.length)}`,
        "Complete it, with 0 for a missing allele, or -1 for a missing band.",
      );
    }
    for (let column = LEADING; column < end; column++) {
      const code = row.cells[column];
      const locus = Math.floor((column - LEADING) / ploidy);
      const allele = isMissing[code] || (numbers[code] === 0 && !isDominant) ? null : numbers[code];
      if (allele !== null && !(Number.isSafeInteger(allele) && allele >= 0)) {
        throw faultAt(
          text,
          lineOf(row),
          `the allele ${quoted(words[code])} at ${quoted(names[locus])} is not a positive whole number`,
          "Correct it, or write 0 if it is missing. Number nucleotides from 1 to 4.",
        );
      }
      if (words[code] === "") withEmptyCells.add(row.line);
      builder.set(individual, locus, (column - LEADING) % ploidy, allele);
    }
  });
  if (withEmptyCells.size > 0) {
    warnings.push(
      `Empty cells in ${counted(withEmptyCells.size, "row")} were read as missing, the first on line ${[...withEmptyCells][0]}.`,
    );
  }
  if (isDominant) {
    warnings.push(
      "The values are all 0 or 1, so they were read as dominant bands and are treated as haploid alleles. 0 is an absent band, and -1 is missing. If they are not bands, recode the alleles from 1 up.",
    );
  }
  return builder;
}
