import { InputError } from "../../input-error";
import { MOST_LABELS } from "../../spatial/lattice/map";
import type { DatasetOf, InputFile } from "../dataset";
import { recogniseTextFormat } from "../genotypes/text-formats";
import { commonest, share } from "../tally";
import { readOpening } from "../text/open";
import { readRows } from "./rows";

const LEAST_SIDE = 4;
const LEAST_CELLS_PER_LABEL = 8;

/** Whether a file opens as a raster, or as a table of a few labels with no names down its side. */
export async function looksLikeLabels(file: InputFile, sheet?: string): Promise<boolean> {
  try {
    const text = await readOpening(file, sheet);
    if (recogniseTextFormat(text)) return false;
    const { rows, raster } = readRows(text, { separator: undefined });
    if (raster.has("ncols")) return true;
    const width = commonest(rows.map(({ cells }) => cells.length));
    const cells = rows.flatMap((row) => row.cells).filter(Boolean);
    const labels = new Set(cells);
    const inner = new Set(["", ...rows.flatMap((row) => row.cells.slice(1))]);
    return (
      Math.min(rows.length, width) >= LEAST_SIDE &&
      labels.size <= Math.min(MOST_LABELS, cells.length / LEAST_CELLS_PER_LABEL) &&
      // It is how STRUCTURE marks a missing allele.
      !labels.has("-9") &&
      share(rows, (row) => inner.has(row.cells[0])) > 0.9
    );
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** Alleles with no names beside them look the same. */
export function doubtOfKind({ format, data }: DatasetOf<"labels">): string[] {
  const couldBeAlleles = data.labels.every((label) => /^(\d+|[ACGT])$/.test(label));
  return couldBeAlleles && format !== "esri-ascii"
    ? [
        "The table was taken for a map. If it holds alleles, choose that kind of data, or give --as genotypes.",
      ]
    : [];
}
