import { columnName, columnSetting } from "../text/columns";
import type { TextFile } from "../text/lines";
import { readPlainTable } from "../text/plain-table";
import { findColumns, type Columns } from "./columns";
import { readCoordinates } from "./coordinates";
import { areDegrees, isImageJ, isLatitude, isLongitude, unitIn } from "./headings";
import { offerColumns } from "./offers";
import type { PointOptions } from "./options";
import type { Attribute, CoordinateSystem, PointSource } from "./source";
import { withPointsSpread } from "./well-known-text";

export function headedSystem({ headings, x, y, unit }: Columns): CoordinateSystem | undefined {
  const withUnit = (column: number) => `${headings[column] ?? ""}${unit ? ` (${unit})` : ""}`;
  const isGeographic = areDegrees(withUnit(x), withUnit(y));
  return isGeographic ? { isGeographic, statedBy: "the header" } : undefined;
}

/** The columns other than x and y. */
export function attributesOf(columns: Columns): Attribute[] {
  const { headings, body, x, y } = columns;
  const width = Math.max(headings.length, body[0].cells.length);
  const others = Array.from({ length: width }, (_, at) => at).filter((at) => at !== x && at !== y);
  return others.slice(0, 1000).map((column) => ({
    name: columnSetting(columns, column),
    label: columnName(headings, column),
    position: column + 1,
    of: (row) => body[row].cells[column] ?? "",
  }));
}

export function readPointTable(text: TextFile, options: PointOptions): PointSource {
  const table = withPointsSpread(readPlainTable(text, options.separator));
  const columns = findColumns(table, options);
  const { headings, body, x, y } = columns;
  const coordinates = readCoordinates(table, columns, options.decimal);
  const [xHeading, yHeading] = [x, y].map((at) => headings[at] ?? "");
  const swapped =
    "Latitude was taken as x and longitude as y, so they were not projected. Exchange --x-column and --y-column.";
  return {
    file: text.name,
    format: isImageJ(headings) ? "imagej" : text.sheet === undefined ? "delimited" : "xlsx",
    places: coordinates.places,
    rowNoun: "row",
    numbers: body.map(({ line }) => line),
    attributes: attributesOf(columns),
    system: headedSystem(columns),
    unit: columns.unit ?? (unitIn(xHeading) === unitIn(yHeading) ? unitIn(xHeading) : undefined),
    offers: offerColumns(columns),
    reading: {
      xColumn: columnSetting(columns, x),
      yColumn: columnSetting(columns, y),
      decimal: coordinates.decimalMark,
      separator: table.separator,
    },
    warnings: [
      ...columns.warnings,
      ...coordinates.warnings,
      ...(isLatitude(xHeading) && isLongitude(yHeading) ? [swapped] : []),
    ],
  };
}
