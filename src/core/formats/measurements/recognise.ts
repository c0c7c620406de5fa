import { InputError } from "../../input-error";
import type { InputFile } from "../dataset";
import { refuseOtherFormats } from "../genotypes/other-formats";
import { recogniseTextFormat } from "../genotypes/text-formats";
import { share } from "../tally";
import { cellsOf, usualWidth } from "../text/columns";
import { isFraction } from "../text/decimals";
import { readOpening } from "../text/open";
import { measuredColumns } from "./column";
import { findLayout } from "./header";
import { splitTable } from "./split";

/** Whether a file opens as one column of numbers, or as a table of fractions, which alleles are not. */
export async function looksLikeMeasurements(file: InputFile, sheet?: string): Promise<boolean> {
  try {
    const text = await readOpening(file, sheet);
    refuseOtherFormats(text, true);
    if (recogniseTextFormat(text)) return false;
    const { table, warnings } = splitTable(text, {});
    if (warnings.length > 0) return false;
    const layout = findLayout(table);
    const columns = measuredColumns(layout);
    if (usualWidth(layout.body) === 1) return columns.length > 0;
    return share(columns, (column) => share(cellsOf(layout.body, column), isFraction) > 0.5) > 0.5;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
