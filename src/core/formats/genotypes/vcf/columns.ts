import { counted, grouped, quoted } from "../../../wording";
import { MAX_ALLELES } from "../../limits";
import { MAX_SAMPLES } from "./limits";
import type { ByteLine } from "./lines";

const TAB = 9;
const COLUMNS = ["#CHROM", "POS", "ID", "REF", "ALT", "QUAL", "FILTER", "INFO", "FORMAT"];
const UTF8 = new TextDecoder();

export interface Site {
  name: string;
  /** REF, then ALT. */
  listed: string[];
  failsFilter: boolean;
  /** The place of GT among the fields of a sample. */
  field: number;
  /** Where in the line the samples begin. */
  start: number;
}

export function readSamples({ bytes, refuse }: ByteLine, warnings: string[]): string[] {
  let text = UTF8.decode(bytes);
  if (text.includes("\ufffd")) {
    text = new TextDecoder("windows-1252").decode(bytes);
    warnings.push(
      "The sample names are not UTF-8 and were read as windows-1252. " +
        "If they look wrong, save the file as UTF-8.",
    );
  }
  const cells = text.split("\t", COLUMNS.length + MAX_SAMPLES + 1).map((cell) => cell.trim());
  if (COLUMNS.some((name, at) => at < cells.length && cells[at].toUpperCase() !== name)) {
    throw refuse(
      "the #CHROM line does not have the columns of a VCF file",
      `Start it with ${COLUMNS.join(", ")}, separated by tabs.`,
    );
  }
  const labels = cells.slice(COLUMNS.length);
  if (labels.length === 0) {
    throw refuse("the file lists sites but no samples", "Export it again with the genotypes.");
  }
  if (labels.length > MAX_SAMPLES) {
    throw refuse(
      `the file has more than the limit of ${grouped(MAX_SAMPLES)} samples`,
      "Open a part of the data.",
    );
  }
  return labels;
}

export function readSite({ bytes, refuse }: ByteLine): Site {
  const starts = [0];
  while (starts.length <= COLUMNS.length) {
    const tab = bytes.indexOf(TAB, starts.at(-1));
    if (tab < 0) {
      throw refuse(
        `the row ends after ${counted(starts.length, "column")}, before its first call`,
        "Check that the file is complete, and that its columns are separated by tabs.",
      );
    }
    starts.push(tab + 1);
  }
  // Decoded one by one, since a slice of a longer string would keep all of it alive.
  const cell = (name: string) => {
    const column = COLUMNS.indexOf(name);
    const text = UTF8.decode(bytes.subarray(starts[column], starts[column + 1] - 1)).trim();
    // A spreadsheet puts quotes around a cell with a comma, such as an ALT of A,T.
    return text.startsWith('"') ? text.replaceAll('"', "") : text;
  };
  const isEmpty = (text: string) => text === "." || text === "";
  const [id, alt, filter, format] = ["ID", "ALT", "FILTER", "FORMAT"].map(cell);
  const field = format.toUpperCase().split(":").indexOf("GT");
  if (field < 0) {
    throw refuse(
      `the site has no genotypes: its FORMAT ${quoted(format)} lacks GT`,
      "Call genotypes first, or remove the sites that have none.",
    );
  }
  return {
    name: isEmpty(id) ? `${cell("#CHROM")}:${cell("POS")}` : id,
    listed: [cell("REF"), ...(isEmpty(alt) ? [] : alt.split(",", MAX_ALLELES))],
    failsFilter: !isEmpty(filter) && filter.toUpperCase() !== "PASS",
    field,
    start: starts[COLUMNS.length],
  };
}
