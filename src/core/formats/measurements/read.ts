import { InputError } from "../../input-error";
import { counted } from "../../wording";
import type { DatasetOf, InputFile } from "../dataset";
import { ReadingError } from "../reading-error";
import { columnName, columnSetting, isNumeric, onLines } from "../text/columns";
import type { TextFile } from "../text/lines";
import { openText, textReading } from "../text/open";
import { chooseColumn, columnChoices, measuredColumns } from "./column";
import { findLayout, type Layout } from "./header";
import type { MeasurementOptions } from "./options";
import { splitTable, type Split } from "./split";
import { readValues } from "./values";

function warnOfMissing(rows: readonly { line: number }[]): string[] {
  if (rows.length === 0) return [];
  const were = rows.length === 1 ? "was" : "were";
  return [
    `${counted(rows.length, "missing value")} (empty or NA) ${were} left out, ${onLines(rows)}.`,
  ];
}

function readColumn(
  text: TextFile,
  split: Split,
  layout: Layout,
  options: MeasurementOptions,
): DatasetOf<"measurements"> {
  const { table } = split;
  const { headings, body } = layout;
  if (layout.doubt) throw layout.doubt;
  const column = chooseColumn(text.name, layout, options.column);
  const { values, decimalMark, warnings } = readValues(table, layout, column, options);
  const present = body.filter((_, at) => values[at] !== null);
  if (present.length === 0) {
    throw new InputError({
      file: text.name,
      cause: `${columnName(headings, column)} has no values`,
      remedy: "Choose another with --column.",
    });
  }
  const emptyLines = text.emptyCellLines.filter((line) => line > layout.headerLine);
  const missing = [
    ...body.filter((_, at) => values[at] === null),
    ...emptyLines.map((line) => ({ line })),
  ].sort((one, other) => one.line - other.line);
  const heading = headings[column] || "value";
  return {
    kind: "measurements",
    format: text.sheet === undefined ? "delimited" : "xlsx",
    data: {
      name: options.log ? `ln(${heading})` : heading,
      values: Float64Array.from(values.filter((value) => value !== null)),
      lines: Int32Array.from(present, ({ line }) => line),
      missing: missing.length,
    },
    reading: {
      column: columnSetting(layout, column),
      log: String(options.log),
      decimal: decimalMark,
      ...(!split.isUnsplit && text.sheet === undefined && { separator: table.separator }),
      ...textReading(text),
    },
    warnings: [
      ...text.warnings,
      ...split.warnings,
      ...layout.warnings,
      ...warnings,
      ...warnOfMissing(missing),
    ],
  };
}

export async function readMeasurements(
  file: InputFile,
  options: MeasurementOptions,
): Promise<DatasetOf<"measurements">> {
  const layOut = (text: TextFile) => {
    const split = splitTable(text, options);
    return { split, layout: findLayout(split.table, options.column) };
  };
  const holdsData = (sheet: TextFile) => {
    const { layout } = layOut(sheet);
    if (options.column === undefined) return measuredColumns(layout).length > 0;
    return isNumeric(layout.body, chooseColumn(sheet.name, layout, options.column));
  };
  const text = await openText(file, options, holdsData, "measurements");
  const { split, layout } = layOut(text);
  const offers = { ...text.offers, column: columnChoices(layout) };
  try {
    return { ...readColumn(text, split, layout, options), offers };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new ReadingError(error.fault, { kind: "measurements", offers });
  }
}
