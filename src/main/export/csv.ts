import Papa from "papaparse";
import type { Table } from "../../core/analyses/report";

/** Text that a spreadsheet would evaluate. A plain negative number is harmless. */
const FORMULA = /^(?!-\d+(\.\d+)?$)[=+\-@\t\r]/;

export function tableToCsv({ columns, rows }: Pick<Table, "columns" | "rows">): string {
  const header = columns.map((column) => column.label);
  const csv = `${Papa.unparse([header, ...rows], { escapeFormulae: FORMULA })}\r\n`;
  // Excel garbles accents without a byte-order mark, but some scripts trip over one.
  return /\P{ASCII}/u.test(csv) ? `\uFEFF${csv}` : csv;
}
