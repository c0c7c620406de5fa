import type { GridSize, Quadrat } from "../../spatial/quadrat/counts";

export interface QuadratResult {
  points: number;
  grid: GridSize;
  /** Uneven over even intensity, averaged over κ. */
  logBayesFactor: number;
  byKappa: { kappa: number; logBayesFactor: number }[];
  quadrats: Quadrat[];
  exactness: "exact";
  warnings: string[];
}
