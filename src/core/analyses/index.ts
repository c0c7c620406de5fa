import type { Analysis } from "./analysis";
import { importRuns } from "./import";
import { mixture } from "./mixture";
import { simulateGenotypesAnalysis } from "./simulate-genotypes";
import { simulateStrauss } from "./simulate-strauss";
import { strauss } from "./strauss";
import { structure } from "./structure";

/** Every analysis. The wizard, command line, store, workers and exports are generic over these. */
export const analyses: readonly Analysis[] = [
  structure,
  importRuns,
  strauss,
  mixture,
  simulateGenotypesAnalysis,
  simulateStrauss,
] as Analysis[];
