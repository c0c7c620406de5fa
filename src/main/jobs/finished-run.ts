import type { AnalysisResult } from "../../core/analyses/analysis";
import { InputError } from "../../core/input-error";
import type { Settings } from "../../core/options";
import type { Provenance } from "../export/report-files";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import { findingsOf, type Findings } from "./job";
import { repeatCommand } from "./repeat-command";
import { checkedView } from "./view";
import { analysisNamed, reloadWork, type Work } from "./work";

/** All that is printed, shown or exported of a run that is done. */
export interface FinishedRun extends Findings, Provenance {
  run: StoredRun;
}

export const warningsOf = (run: StoredRun, result?: AnalysisResult): string[] => [
  ...run.inputWarnings,
  ...(result?.warnings ?? []),
];

function factsOf({ analysis, datasetName, startedAt, seed }: StoredRun): Provenance["facts"] {
  const facts: [string, string | null][] = [
    ["Analysis", analysisNamed(analysis).title],
    ["Data", datasetName],
    ["Started", `${startedAt.slice(0, 16).replace("T", " ")} UTC`],
    ["Seed", String(seed)],
  ];
  return facts.filter((fact): fact is [string, string] => fact[1] !== null);
}

export function finishedRun(project: Project, run: StoredRun, findings: Findings): FinishedRun {
  return {
    ...findings,
    run,
    title: run.name ?? analysisNamed(run.analysis).title,
    facts: factsOf(run),
    version: run.version,
    command: repeatCommand(project, run),
    warnings: warningsOf(run, findings.result),
  };
}

function noResult({ runId, status, error }: StoredRun): InputError {
  const state = status === "failed" ? `it failed (${error})` : `it was ${status}`;
  return new InputError(
    status === "running"
      ? { cause: `run ${runId} is still running`, remedy: "Wait until it is done." }
      : {
          cause: `run ${runId} has no result, because ${state}`,
          remedy: `Finish it with \`demarc runs resume ${runId}\`.`,
        },
  );
}

/** Changes some of a run's view settings for good. A blank restores the default. */
export function changeView(project: Project, runId: number, work: Work, changes: Settings): void {
  if (Object.keys(changes).length === 0) return;
  project.views.set(runId, checkedView(work, { ...project.views.get(runId), ...changes }));
}

/** @param work The run's data and options, if they are at hand. */
export async function loadFinishedRun(
  project: Project,
  run: StoredRun,
  work?: Work,
): Promise<FinishedRun> {
  const result = project.runs.result(run.runId);
  if (result === undefined) throw noResult(run);
  work ??= await reloadWork(project, run);
  return finishedRun(project, run, findingsOf(work, result, project.views.get(run.runId)));
}
