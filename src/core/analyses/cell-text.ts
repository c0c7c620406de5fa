import { significant } from "./figures/numbers";
import type { Cell, Column } from "./report";

/** By decimals. Making a format costs far more than using one. */
const formats = new Map<number | undefined, Intl.NumberFormat>();

function formatFor(decimals: number | undefined): Intl.NumberFormat {
  const format =
    formats.get(decimals) ??
    new Intl.NumberFormat(
      "en",
      decimals === undefined
        ? { maximumSignificantDigits: 15, useGrouping: false }
        : { minimumFractionDigits: decimals, maximumFractionDigits: decimals },
    );
  formats.set(decimals, format);
  return format;
}

/** A cell as the page and the HTML report show it. */
export function cellText(cell: Cell, column?: Column): string {
  if (cell === null) return "–";
  if (typeof cell === "string") return cell;
  if (column?.digits !== undefined) return significant(cell, column.digits, "keep");
  return formatFor(column?.decimals).format(cell).replace("-", "−");
}
