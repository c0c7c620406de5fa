import { listed, quoted } from "../../wording";
import type { PlainRow } from "../text/plain-table";
import { isNotAvailable } from "../text/values";

const UNIT = /^([([]\D.{0,11}[)\]]|[nµμumcdk]?[mgsl][23²³]?(\/\p{L}{1,3})?|°[cf]|%|ha|pp[mb])$/iu;
const SUMMARY = /^((grand )?totals?|sum|mean|average|median):?$/i;
/** These could be names, so they count only beside a summary. */
const SPREAD = /^(s\.?[de]\.?|std?\.? ?(dev)?|var(iance)?|min(imum)?|max(imum)?|count|n):?$/i;

export function isUnitsRow({ cells }: PlainRow): boolean {
  const filled = cells.filter((cell) => !isNotAvailable(cell));
  return filled.length > 0 && filled.every((cell) => UNIT.test(cell));
}

/** Without the totals and means that close a spreadsheet, which would pass for outliers. */
export function withoutSummaries(body: PlainRow[]): { body: PlainRow[]; warnings: string[] } {
  const labelOf = ({ cells }: PlainRow) =>
    cells.find((cell) => SUMMARY.test(cell) || SPREAD.test(cell));
  const isSummary = ({ cells }: PlainRow) => cells.some((cell) => SUMMARY.test(cell));
  const lastOfData = body.findLastIndex((row) => labelOf(row) === undefined);
  const end = body.findIndex(isSummary);
  // A word such as "average" that also stands among the data is a class, not a summary.
  if (lastOfData < 0 || end <= lastOfData) return { body, warnings: [] };
  const labels = body.slice(end).map((row) => quoted(labelOf(row)!));
  return {
    body: body.slice(0, end),
    warnings: [
      `From line ${body[end].line} on, ${listed([...new Set(labels)])} was taken for a summary and left out. If it is data, give it another label.`,
    ],
  };
}
