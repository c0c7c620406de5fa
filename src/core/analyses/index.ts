import type { Analysis } from "./analysis";
import { importRuns } from "./import";
import { lattice } from "./lattice";
import { mixture } from "./mixture";
import { pca } from "./pca";
import { quadrat } from "./quadrat";
import { simulateGenotypesAnalysis } from "./simulate-genotypes";
import { simulateLattice } from "./simulate-lattice";
import { simulateStrauss } from "./simulate-strauss";
import { stock } from "./stock";
import { strauss } from "./strauss";
import { structure } from "./structure";

/** Every analysis. The wizard, command line, store, workers and exports are generic over these. */
export const analyses: readonly Analysis[] = [
  structure,
  pca,
  stock,
  importRuns,
  strauss,
  quadrat,
  lattice,
  mixture,
  simulateGenotypesAnalysis,
  simulateStrauss,
  simulateLattice,
] as Analysis[];
