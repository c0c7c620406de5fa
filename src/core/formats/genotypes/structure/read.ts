import { InputError } from "../../../input-error";
import type { DatasetOf } from "../../dataset";
import { range } from "../../tally";
import type { Line, TextFile } from "../../text/lines";
import { EMPTY, readTable } from "../../text/table";
import { counted, quoted } from "../../../wording";
import type { GenotypeOptions } from "../options";
import { UNKNOWN_POPULATION } from "../population-map";
import { findBody } from "./body";
import { readCalls } from "./calls";
import {
  checkLastValue,
  checkValuesPerLocus,
  warnOfCommentedRows,
  warnOfFirstLocus,
  warnOfHighPloidy,
  warnOfRecessiveAlleles,
  warnOfSummaryRow,
} from "./checks";
import { ColumnEvidence } from "./evidence";
import type { Frame } from "./frame";
import { columnHeaded, readHeader } from "./header";
import { findIndividuals } from "./individuals";
import { columnsFromHeader } from "./named-columns";
import { fault, type Source } from "./source";
import { columnsFromValues } from "./unnamed-columns";

/** A # comment, or the line with which Excel announces its separator. */
const isComment = ({ text }: Line) => /^(\s*#|"# |sep=.$)/.test(text);
const yesOrNo = (answer: boolean) => (answer ? "yes" : "no");

/** STRUCTURE's data format, and MavericK's, which adds a ploidy column and text alleles. */
export function readStructure(text: TextFile, options: GenotypeOptions): DatasetOf<"genotypes"> {
  const frame = frameOf(text, options);
  const { table, body, individuals } = frame;
  const { layout, groups, labelColumn, ploidyColumn } = individuals;
  const columns = columnsFromHeader(frame) ?? columnsFromValues(frame);
  const populationColumn = findPopulationColumn(frame, columns.leading);

  if (text.endsAbruptly) checkLastValue(frame, text.lines[text.lines.length - 1].number);
  checkValuesPerLocus(frame, columns);
  warnOfCommentedRows(frame, text.lines.filter(isComment));
  warnOfFirstLocus(frame, columns, populationColumn);
  warnOfHighPloidy(frame, columns);
  warnOfRecessiveAlleles(frame);

  const { missingCodes, alleleKind, ...calls } = readCalls(frame, columns);
  const labels = readLabels(frame);
  warnOfSummaryRow(frame, labels);
  const populations =
    populationColumn === undefined ? null : readPopulations(frame, populationColumn);
  const described = [labelColumn, populationColumn, ploidyColumn].filter(
    (column) => column !== undefined,
  );
  const varies = groups.some((group) => group.length !== groups[0].length);
  return {
    kind: "genotypes",
    format: ploidyColumn !== undefined || alleleKind === "text" ? "maverick" : "structure",
    data: { labels, populations, ...calls },
    reading: {
      layout,
      ploidy: varies ? "varies" : String(calls.slots),
      labelColumn: yesOrNo(labelColumn !== undefined),
      populationColumn: yesOrNo(populationColumn !== undefined),
      ploidyColumn: yesOrNo(ploidyColumn !== undefined),
      extraColumns: String(columns.leading - described.length),
      headerRows: String(body.header.length),
      locusNames: yesOrNo(columns.names !== undefined),
      missing: missingCodes.join(","),
      alleles: alleleKind,
      separator: table.separator,
    },
    warnings: frame.warnings,
  };
}

function frameOf(text: TextFile, options: GenotypeOptions): Frame {
  const lines = text.lines.filter((line) => !isComment(line));
  if (lines.length === 0) {
    throw new InputError({
      file: text.name,
      line: text.lines[0].number,
      cause: "every line starts with #, which marks a comment",
      remedy: "Remove the # from the rows of individuals.",
    });
  }
  if (
    options.layout === "one-row" &&
    (options.ploidy === "varies" || options.ploidyColumn === "yes")
  ) {
    throw new InputError({
      file: text.name,
      cause: "on one row per individual, all individuals have the same ploidy",
      remedy: "Give --layout row-per-copy, or one --ploidy and --ploidy-column no.",
    });
  }
  const table = readTable(text.name, lines, options.separator);
  const source: Source = { table, options, warnings: [...table.warnings] };
  const body = findBody(source);
  const header = readHeader(source, body);
  const individuals = findIndividuals(source, body, header);
  const evidence = new ColumnEvidence(table, individuals.groups, body.width);
  return { ...source, body, header, individuals, evidence };
}

/** The column headed as such, else the first leading column with no other use. */
function findPopulationColumn(
  { options, header, individuals }: Frame,
  leading: number,
): number | undefined {
  if (options.populationColumn === "no") return undefined;
  const free = range(0, leading).filter(
    (column) => column !== individuals.labelColumn && column !== individuals.ploidyColumn,
  );
  const headed = free.find((column) => column === columnHeaded(header, "population"));
  if (options.populationColumn === "yes") return headed ?? free[0];
  if (free.length === options.extraColumns) return undefined;
  return headed ?? (free[0] === columnHeaded(header, "ploidy") ? undefined : free[0]);
}

function readLabels(frame: Frame): string[] {
  const { groups, labelColumn } = frame.individuals;
  if (labelColumn === undefined) return groups.map((_, individual) => String(individual + 1));
  return groups.map(([{ cells, line }]) => {
    if (cells[labelColumn] !== EMPTY) return frame.table.words[cells[labelColumn]];
    throw fault(
      frame,
      line,
      "the individual has no label",
      `Enter one in column ${labelColumn + 1}.`,
    );
  });
}

function readPopulations(frame: Frame, column: number): string[] {
  const { words } = frame.table;
  const changed = frame.evidence.firstChange(column);
  if (changed !== undefined) {
    throw fault(
      frame,
      changed.line,
      `the population ${quoted(words[changed.cells[column]])} differs from that on the individual's first row`,
      `Make them equal. If column ${column + 1} is a locus, give --population-column no.`,
    );
  }
  const names = frame.individuals.groups.map(([{ cells }]) => words[cells[column]]);
  const unplaced = names.filter((name) => name === "").length;
  if (unplaced > 0) {
    frame.warnings.push(
      `The population is empty for ${counted(unplaced, "individual")}, and is shown as "${UNKNOWN_POPULATION}".`,
    );
  }
  return names.map((name) => name || UNKNOWN_POPULATION);
}
