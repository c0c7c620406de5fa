import type { Genotypes } from "../../genetics/genotypes";
import type { Likelihoods } from "../../genetics/stock/likelihood";
import { tabulate } from "../../numerics/arrays";
import type { Run } from "../analysis";
import type { StockOptions } from "./options";
import type { StockResult } from "./result";

/** Work is counted in multiplications, so that no choice depends on time. This takes about a second. */
export const WORK_PER_TASK = 5e8;

export type StockRun = Run<Genotypes, StockOptions, StockResult>;

/** What a sampler of the shares is given. */
export interface Study {
  run: StockRun;
  likelihoods: Likelihoods;
  report(fraction: number, message: string): void;
}

/** Each baseline's own values, from draws that stand one after another. */
export const byBaseline = (draws: Float64Array, baselines: number): number[][] =>
  tabulate(baselines, (k) => tabulate(draws.length / baselines, (at) => draws[at * baselines + k]));
