import { visitXml } from "./xml";
import type { ZipEntry } from "./zip";

export type NumberWriter = (value: number) => string;

const DAY = 86_400_000;
/** Excel allows 65,490. */
const MOST_STYLES = 100_000;

/** ECMA-376 part 1, 18.8.30: the built-in formats of dates and times. */
const isBuiltInDate = (id: number) =>
  (id >= 14 && id <= 22) ||
  (id >= 27 && id <= 36) ||
  (id >= 45 && id <= 47) ||
  (id >= 50 && id <= 58);
const isDateCode = (code: string) =>
  /[dmyhs]/i.test(code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, ""));

/**
 * For each cell style, how its numbers are written. Every digit is kept, whatever is displayed, but
 * a date must not pass for a measurement, and a genotype shown as 0102 keeps its zero.
 */
export async function numberWriters(
  file: string,
  styles: ZipEntry,
  countsFrom1904: boolean,
): Promise<NumberWriter[]> {
  const epoch = countsFrom1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  const asDate: NumberWriter = (days) =>
    (new Date(epoch + Math.round(days * DAY)).toJSON() as string | null)?.replace(
      /(T00:00:00)?\.\d+Z$/,
      "",
    ) ?? "#DATE!";
  const writerFor = (id: number, code?: string): NumberWriter => {
    if (code === undefined ? isBuiltInDate(id) : isDateCode(code)) return asDate;
    if (code === undefined || !/^0{2,12}$/.test(code)) return String;
    return (value) => String(value).replace(/^\d+$/, (digits) => digits.padStart(code.length, "0"));
  };
  const codes = new Map<number, string | undefined>();
  const writers: NumberWriter[] = [];
  await visitXml(file, styles, {
    open(name, { numFmtId, formatCode }, parent) {
      const id = Number(numFmtId);
      if (name === "numFmt" && parent === "numFmts") codes.set(id, formatCode);
      if (name === "xf" && parent === "cellXfs") writers.push(writerFor(id, codes.get(id)));
    },
    hasEnough: () => codes.size + writers.length > MOST_STYLES,
  });
  return writers;
}
