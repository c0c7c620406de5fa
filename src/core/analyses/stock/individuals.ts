import type { Genotypes } from "../../genetics/genotypes";
import {
  likelihoodRows,
  originProbabilities,
  type FrequencyTable,
  type Likelihoods,
} from "../../genetics/stock/likelihood";
import { concatenate } from "../../inference/chain-summary";
import { tabulate } from "../../numerics/arrays";
import type { Task } from "../analysis";
import { WORK_PER_TASK, type StockRun } from "./study";

type Rows = { table: FrequencyTable; first: number; end: number };

export const likelihoodTask: Task<Genotypes, Rows, Float64Array> = {
  name: "likelihoods",
  run: (sample, { table, first, end }) => likelihoodRows(sample, table, first, end),
};

export const originsTask: Task<unknown, { rows: Likelihoods; draws: Float64Array }, Float64Array> =
  {
    name: "origins",
    run: (_, { rows, draws }) => originProbabilities(rows, draws),
  };

/** Shares the individuals among tasks, and joins their rows. */
async function inBatches(
  { data }: StockRun,
  workEach: number,
  start: (first: number, end: number) => Promise<Float64Array>,
): Promise<Float64Array> {
  const count = data.labels.length;
  const size = Math.max(1, Math.floor(WORK_PER_TASK / workEach));
  const batches = tabulate(Math.ceil(count / size), (batch) =>
    start(batch * size, Math.min(count, (batch + 1) * size)),
  );
  return concatenate(await Promise.all(batches));
}

export async function likelihoodsOf(run: StockRun, table: FrequencyTable): Promise<Likelihoods> {
  const { baselines, loci } = table;
  const values = await inBatches(run, loci.length * run.data.slots * baselines, (first, end) =>
    run.perform(likelihoodTask, `likelihoods/${first}`, { table, first, end }),
  );
  return { baselines, values };
}

export async function originsOf(
  run: StockRun,
  { baselines, values }: Likelihoods,
  draws: Float64Array,
): Promise<Likelihoods> {
  const origins = await inBatches(run, 3 * draws.length, (first, end) => {
    const rows = { baselines, values: values.slice(first * baselines, end * baselines) };
    return run.perform(originsTask, `origins/${first}`, { rows, draws });
  });
  return { baselines, values: origins };
}
