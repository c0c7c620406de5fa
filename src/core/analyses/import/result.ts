import type { Evanno } from "../../genetics/comparison/evanno";
import type { Puechmaille } from "../../genetics/comparison/puechmaille";
import type { StructureRun } from "../../genetics/structure-runs";
import type { Ancestry } from "../structure/result";

export interface ImportedRun extends Omit<StructureRun, "q" | "homeProbabilities"> {
  /** Its mode among the runs at its K, from 1 for the main one. Null without Q. */
  mode: number | null;
}

export interface ImportResult {
  exactness: "approximate";
  individuals: number;
  loci: number;
  model: Record<string, string>;
  runs: ImportedRun[];
  evanno: Evanno;
  puechmaille: Puechmaille | null;
  /** Of the individuals that have a Q: under USEPOPINFO, those of unknown origin. */
  ancestry: Ancestry[];
  warnings: string[];
}
