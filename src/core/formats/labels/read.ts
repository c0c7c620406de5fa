import { InputError } from "../../input-error";
import { counted, grouped } from "../../wording";
import type { DatasetOf, InputFile } from "../dataset";
import { MAX_PLAIN_CELLS } from "../limits";
import type { TextFile } from "../text/lines";
import { openText, textReading } from "../text/open";
import { labelCells } from "./cells";
import { detectHeadings, warnOfHeadings, withoutHeadings } from "./headings";
import type { LabelOptions } from "./options";
import { readRows, refuseRagged, withEmptyRows } from "./rows";

export function readGrid(text: TextFile, options: Partial<LabelOptions>): DatasetOf<"labels"> {
  const refuse = (cause: string, remedy: string) =>
    new InputError({ file: text.name, cause, remedy });
  const { rows, separator, raster, warnings } = readRows(text, { separator: options.separator });
  if (rows.length === 0) throw refuse("the file has no rows of cells", "Give one label per cell.");
  const headings = options.headings ?? (raster.size > 0 ? "none" : detectHeadings(rows));
  const body = withoutHeadings(rows, headings);
  refuseRagged(text.name, body);
  const width = body[0]?.cells.length ?? 0;
  for (const [key, count, what] of [
    ["nrows", body.length, "row"],
    ["ncols", width, "column"],
  ] as const) {
    if (Number(raster.get(key) ?? count) === count) continue;
    throw refuse(
      `the raster has ${counted(count, what)}, which is not the ${key} of its header`,
      "Check that it was saved completely, with one row per line.",
    );
  }
  const spaced = withEmptyRows(text, body, warnings);
  if (spaced.length * width > MAX_PLAIN_CELLS) {
    throw refuse(
      `the grid spans more than ${grouped(MAX_PLAIN_CELLS)} cells`,
      "Open a part of it.",
    );
  }
  const noData = options.outside ?? raster.get("nodata_value");
  const cells = labelCells(text.name, spaced, noData);
  return {
    kind: "labels",
    format: raster.size > 0 ? "esri-ascii" : text.sheet === undefined ? "delimited" : "xlsx",
    data: cells.map,
    reading: {
      headings,
      ...(noData !== undefined && { outside: noData }),
      ...(text.sheet === undefined && { separator }),
      ...textReading(text),
    },
    offers: text.offers,
    warnings: [
      ...text.warnings,
      ...(options.headings === undefined ? warnOfHeadings(headings) : []),
      ...warnings,
      ...cells.warnings,
    ],
  };
}

export async function readLabels(file: InputFile, options: LabelOptions) {
  const holdsData = (sheet: TextFile) => {
    const { columns, rows } = readGrid(sheet, options).data;
    return columns > 1 && rows > 1;
  };
  return readGrid(await openText(file, options, holdsData, "labels"), options);
}
