import { isDeepStrictEqual } from "node:util";
import { unweighed, weigh, type Weighing } from "../../core/analyses/bayes-factors";
import type { FinishedRun } from "./finished-run";
import type { Work } from "./work";

export interface LoadedRun {
  work: Work;
  finished: Pick<FinishedRun, "result"> & { run: { runId: number; seed: number } };
}

/** The Bayes factor between the models of two finished runs, or why there is none. */
export function weighRuns(first: LoadedRun, second: LoadedRun): Weighing {
  const { analysis } = first.work;
  if (analysis !== second.work.analysis) return unweighed("They answer different questions.");
  const { evidence } = analysis;
  if (evidence === undefined) return unweighed("This analysis does not compute an evidence.");
  // The data as read, since one file can be filtered, cut or transformed in many ways.
  if (!isDeepStrictEqual(first.work.data, second.work.data)) {
    return unweighed(
      "Their data differ, or were read differently. Run both on one file with the same reading.",
    );
  }
  const contender = ({ work, finished: { run, result } }: LoadedRun) => ({
    runId: run.runId,
    seed: run.seed,
    evidence: evidence(work.data, work.options, result),
  });
  return weigh(contender(first), contender(second));
}
