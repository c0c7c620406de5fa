import type { Cell, Column, Table } from "../../core/analyses/report";
import { layOutTable, wrap } from "./text-layout";

/** Labels come from files, and must not reach the terminal as escape sequences. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n\t]/gu, "\uFFFD");

export const oneLine = (text: string): string => text.replace(/[\r\n\t]+/g, " ");

/** Undefined for a file or a pipe. Some terminals give their width as 0. */
export const widthOf = (stream: NodeJS.WriteStream): number | undefined =>
  stream.isTTY ? stream.columns || 80 : undefined;

/** Prose, broken between words on a terminal. */
export const paragraph = (text: string, stream: NodeJS.WriteStream = process.stdout): string =>
  wrap(text, widthOf(stream) ?? Infinity).join("\n");

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(document: unknown): void {
  process.stdout.write(`${JSON.stringify(document)}\n`);
}

/** For all that is not the result: it goes to standard error. */
export function tell(text: string): void {
  process.stderr.write(`${printable(text)}\n`);
}

export function warn(warnings: readonly string[]): void {
  for (const warning of warnings) tell(paragraph(`warning: ${warning}`, process.stderr));
}

function formatCell(cell: Cell, { decimals, digits }: Column): string {
  if (cell === null) return "";
  if (typeof cell === "string") return cell;
  if (digits !== undefined) return cell.toPrecision(digits);
  return decimals === undefined ? String(cell) : cell.toFixed(decimals);
}

/** Fitted to the terminal, where standard output is one. */
export function formatTable(
  { columns, rows }: Pick<Table, "columns" | "rows">,
  width = widthOf(process.stdout),
): string {
  const texts = columns.map((format, index) => ({
    label: oneLine(format.label),
    cells: rows.map((row) => oneLine(formatCell(row[index], format))),
    isNumeric: rows.some((row) => typeof row[index] === "number"),
  }));
  return layOutTable(texts, width);
}
