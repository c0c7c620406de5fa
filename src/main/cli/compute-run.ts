import { finishedRun, type FinishedRun } from "../jobs/finished-run";
import { Job } from "../jobs/job";
import { onThisThread } from "../jobs/this-thread";
import type { Work } from "../jobs/work";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import { EXIT_INTERRUPTED } from "./exit-status";
import { showProgress } from "./progress-line";
import { onStopSignal } from "./signals";
import { tell } from "./terminal";

export const runnerFor = async (threads: number) =>
  threads === 1 ? onThisThread : (await import("../jobs/thread-pool")).onThreads(threads);

/** Computes the run that `claim` begins or resumes. Null when the user interrupts it. */
export async function computeRun(
  project: Project,
  work: Work,
  threads: number,
  claim: () => StoredRun,
): Promise<FinishedRun | null> {
  const runner = await runnerFor(threads);
  // Listening first: a signal is heard on a later turn, by when the job exists.
  const stopListening = onStopSignal(() => job.stop("interrupted"));
  const run = claim();
  const job = new Job(project, run, work, runner);
  const howToResume = `\`demarc runs resume ${run.runId}\` carries on from here.`;
  const findings = await job.finished.finally(showProgress(() => job.progress)).catch((error) => {
    if (project.runs.get(run.runId).status === "interrupted") tell(`Interrupted. ${howToResume}`);
    throw error;
  });
  if (findings !== null) {
    stopListening();
    return finishedRun(project, run, findings);
  }
  tell(`Interrupted. ${howToResume}`);
  process.exitCode = EXIT_INTERRUPTED;
  return null;
}
