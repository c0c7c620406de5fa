import type { Vertex } from "../../spatial/window";
import { counted } from "../../wording";
import type { PlainRow } from "../text/plain-table";
import type { Columns } from "./columns";
import type { Extent } from "./extent";
import { MAY_BE_DEGREES } from "./geography/frame";
import { isLongitude } from "./headings";
import { couldBeDegrees, fitsDegrees } from "./geography/longitudes";
import { selectMarks } from "./marks";
import { whereAre, type Numbered, type RowNoun } from "./source";
import { attributesOf } from "./table";

export function warnOfSkipped(rows: readonly Numbered[], rowNoun: RowNoun = "row"): string[] {
  if (rows.length === 0) return [];
  const were = rows.length === 1 ? "was" : "were";
  return [
    `${counted(rows.length, rowNoun)} without both coordinates ${were} skipped, ${whereAre(rows, rowNoun)}.`,
  ];
}

export function warnOfDuplicates(
  rows: readonly Numbered[],
  areRemoved: boolean,
  rowNoun: RowNoun = "row",
): string[] {
  if (rows.length === 0) return [];
  const duplicates = counted(rows.length, "duplicate point");
  return [
    areRemoved
      ? `${duplicates} ${rows.length === 1 ? "was" : "were"} removed, ${whereAre(rows, rowNoun)}.`
      : `The file has ${duplicates}, ${whereAre(rows, rowNoun)}. A duplicate is a close pair at any radius, and rules out a hard core. To keep one point at each place, use --remove-duplicates.`,
  ];
}

/** @deprecated Use `selectMarks`. */
export function warnOfMarks(columns: Columns, rows: readonly PlainRow[]): string[] {
  const attributes = attributesOf({ ...columns, body: [...rows] });
  return selectMarks({ file: "", attributes }, [...rows.keys()], {}).warnings;
}

/** @deprecated Use `recogniseDegrees`. */
export function warnOfDegrees([x, y]: Extent, xHeading: string, unit: string | null): string[] {
  const corners = [0, 1].map((end): Vertex => [x[end], y[end]]);
  const isNamed = isLongitude(xHeading) && corners.every(fitsDegrees);
  const isSuspect = (unit === null || /deg|°/i.test(unit)) && couldBeDegrees(corners);
  return isNamed || isSuspect ? [MAY_BE_DEGREES] : [];
}
