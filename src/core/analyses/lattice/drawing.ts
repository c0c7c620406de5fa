import { NoCoalescence } from "../../inference/coupling";
import { varianceOfMean } from "../../inference/diagnostics";
import { InputError } from "../../input-error";
import { sampleVariance } from "../../numerics/statistics";
import type { LatticeOptions } from "./options";

/** How maps are drawn. */
export type Drawing = Pick<LatticeOptions, "sampler" | "sweeps">;

/** Visits to cells and edges in one task, which take about a second. */
export const TASK_WORK = 3e7;

/** Null when an exact draw stalls: an error would lose its class on the way from a worker. */
export function unlessStalled<Piece>(compute: () => Piece): Piece | null {
  try {
    return compute();
  } catch (error) {
    if (error instanceof NoCoalescence) return null;
    throw error;
  }
}

export function checkSampler({ sampler }: Drawing, labels: number): void {
  if (sampler !== "fill" || labels === 2) return;
  throw new InputError({
    cause: `Fill's sampler takes two labels, and there are ${labels}`,
    remedy: "Leave --sampler out.",
  });
}

/** A stall ends the exact attempt as a whole: going on without that draw would favour quick ones. */
export function fallBack(drawing: Drawing): Drawing {
  if (drawing.sampler === "auto") return { ...drawing, sampler: "gaussian" };
  throw new InputError({
    cause: `the exact sampler "${drawing.sampler}" stalled on a map`,
    remedy: "Leave --sampler out.",
  });
}

/** The integrated autocorrelation time of a series. One that never moves may be stuck for good. */
export function memoryOf(series: ArrayLike<number>): number {
  const variance = sampleVariance(series);
  return variance > 0 ? (series.length * varianceOfMean(series)) / variance : series.length;
}
