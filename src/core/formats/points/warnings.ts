import { counted } from "../../wording";
import { whereAre, type PointSource } from "./source";

export function warnOfSkipped(source: PointSource): string[] {
  const rows = [...source.places.keys()].filter((row) => source.places[row] === null);
  if (rows.length === 0) return [];
  const were = rows.length === 1 ? "was" : "were";
  return [
    `${counted(rows.length, source.rowNoun)} without both coordinates ${were} skipped, ${whereAre(source, rows)}.`,
  ];
}

export function warnOfDuplicates(
  source: PointSource,
  rows: readonly number[],
  areRemoved: boolean,
): string[] {
  if (rows.length === 0) return [];
  const duplicates = counted(rows.length, "duplicate point");
  return [
    areRemoved
      ? `${duplicates} ${rows.length === 1 ? "was" : "were"} removed, ${whereAre(source, rows)}.`
      : `The file has ${duplicates}, ${whereAre(source, rows)}. A duplicate is a close pair at any radius, and rules out a hard core. To keep one point at each place, use --remove-duplicates.`,
  ];
}
