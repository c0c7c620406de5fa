import type { Genotypes } from "../../../genetics/genotypes";
import type { Run } from "../../analysis";
import type { StructureOptions } from "../options";
import type { StructureResult } from "../result";

export type StructureRun = Run<Genotypes, StructureOptions, StructureResult>;

/** What an optional step after the evidence works with. */
export interface Stage extends Pick<StructureRun, "data" | "options" | "perform"> {
  /** `fraction` is the share of this step alone. */
  progress(fraction: number, message: string): void;
}
