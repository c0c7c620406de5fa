import type { ListedIndividual } from "../../genetics/structure-runs";
import { InputError } from "../../input-error";
import { sum } from "../../numerics/statistics";
import { counted, quoted } from "../../wording";
import type { Line } from "../text/lines";

/** Index, label, (percent missing), population, colon. The label and the population are optional. */
const ROW = /^(\d+) (?:(.*) )?\((\d+)\) (?:(-?\d+) ?)?: ?(.*)$/;
/** Each share is rounded to three decimals. */
const ROUNDING = 0.0005;

export const COPY_AGAIN = "Use the file as STRUCTURE wrote it, or leave this run out.";

export interface Row extends ListedIndividual {
  /** K shares that sum to 1; or, if assumed, the one probability that it is no migrant. */
  values: number[];
}

export const isRow = (text: string): boolean => /^\s*\d+\s/.test(text);

/** @param hasRate The linkage model may print the individual's own r before its shares. */
export function readRow(file: string, line: Line, k: number, hasRate: boolean): Row {
  const refuse = (cause: string) =>
    new InputError({ file, line: line.number, cause, remedy: COPY_AGAIN });
  const parts = ROW.exec(line.text.trim().replace(/\s+/g, " "));
  if (parts === null) throw refuse(`${quoted(line.text.trim())} is not a row of ancestry`);
  const [, index, label = index, missing, population = null, rest] = parts;
  const isAssumed = rest.includes("|");
  const cells = rest
    .split(/[|(]/)[0]
    .split(" ")
    .filter(Boolean)
    .slice(hasRate ? 1 : 0);
  const values = cells.map((cell) => {
    const value = Number(cell.replace(",", "."));
    if (value >= 0 && value <= 1) return value;
    throw refuse(`${quoted(cell)} is not a share between 0 and 1`);
  });
  if (values.length !== (isAssumed ? 1 : k)) {
    throw refuse(`the row has ${counted(values.length, "share")}, but K is ${k}`);
  }
  const total = isAssumed ? 1 : sum(values);
  if (Math.abs(total - 1) > (k + 2) * ROUNDING) {
    throw refuse(`the shares sum to ${total.toFixed(3)}, not 1`);
  }
  return {
    label,
    population,
    percentMissing: Number(missing),
    isAssumed,
    values: values.map((value) => value / total),
  };
}
