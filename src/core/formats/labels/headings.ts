import type { LabelOptions } from "./options";
import type { Row } from "./rows";

type Headings = NonNullable<LabelOptions["headings"]>;

/** Names such as V1, V2, … or A, B, …: all different, and mostly no labels of the map. */
function areHeadings(cells: readonly string[], labels: ReadonlySet<string>): boolean {
  const names = cells.filter(Boolean);
  const foreign = names.filter((name) => !labels.has(name));
  const countsUp = names.every((name, at) => Number(name) === Number(names[0]) + at);
  return (
    names.length >= 3 &&
    new Set(names).size === names.length &&
    (foreign.length > names.length / 2 || (countsUp && foreign.length >= 2))
  );
}

/** R and pandas write both unless told not to. */
export function detectHeadings(rows: readonly Row[]): Headings {
  const labels = new Set(rows.slice(1).flatMap(({ cells }) => cells.slice(1)));
  const top = areHeadings(rows[0].cells, labels);
  const firstCells = rows.slice(top ? 1 : 0).map(({ cells }) => cells[0]);
  const left =
    areHeadings(firstCells, labels) ||
    (top && rows[0].cells[0] === "" && firstCells.every(Boolean));
  return top ? (left ? "both" : "top") : left ? "left" : "none";
}

export function withoutHeadings(rows: readonly Row[], headings: Headings): Row[] {
  const skipped = (side: Headings) => (headings === side || headings === "both" ? 1 : 0);
  return rows
    .slice(skipped("top"))
    .map(({ line, cells }) => ({ line, cells: cells.slice(skipped("left")) }));
}

export function warnOfHeadings(headings: Headings): string[] {
  if (headings === "none") return [];
  const part = { top: "row was", left: "column was", both: "row and column were" }[headings];
  return [`The first ${part} taken for headings. If that is wrong, set --headings.`];
}
