import { InputError } from "../../core/input-error";
import type { Settings } from "../../core/options";
import { prepareContinuation } from "../jobs/continuation";
import { changeView, loadFinishedRun, warningsOf, type FinishedRun } from "../jobs/finished-run";
import { openGoals } from "../jobs/goals";
import { Job } from "../jobs/job";
import { repeatCommand } from "../jobs/repeat-command";
import type { OpenTaskRunner } from "../jobs/task-runner";
import { prepareWork, reloadWork, type Work, type WorkRequest } from "../jobs/work";
import { messageOf } from "../message-of";
import type { Project } from "../store/project";
import { hasUsablePieces, type StoredRun } from "../store/runs";
import type { RunView } from "./api";
import { HttpError } from "./errors";

/** Starts, shows and stops runs on behalf of the page. */
export class RunDesk {
  private readonly jobs = new Map<number, Job>();
  /** Why runs ended here. A full disk keeps that out of the store. */
  private readonly errors = new Map<number, string>();
  private isClosed = false;
  /** Downloads and changes of view follow a look at the same run, and need not read its data again. */
  private lastWork: { runId: number; work: Work } | undefined;
  private lastFinished: { key: string; finished: FinishedRun } | undefined;

  constructor(
    private readonly project: Project,
    private readonly openRunner: OpenTaskRunner,
  ) {}

  get isComputing(): boolean {
    return this.jobs.size > 0;
  }

  async start(request: WorkRequest, datasetId: number | null): Promise<StoredRun> {
    const prepared = await prepareWork(request);
    return this.launch(prepared.work, () =>
      this.project.runs.begin({ ...prepared.run, datasetId }),
    );
  }

  async resume(run: StoredRun): Promise<StoredRun> {
    return this.launch(await this.workOf(run), () => this.project.runs.resume(run.runId));
  }

  async continue(run: StoredRun, goals: Settings): Promise<StoredRun> {
    const { work, begin } = prepareContinuation(this.project, run, await this.workOf(run), goals);
    return this.launch(work, begin);
  }

  private launch(work: Work, claim: () => StoredRun): StoredRun {
    // Its data may have been read while the service was closing.
    if (this.isClosed) throw new HttpError(409, "Demarc is closing.");
    const run = claim();
    const job = new Job(this.project, run, work, this.openRunner);
    this.jobs.set(run.runId, job);
    this.errors.delete(run.runId);
    void job.finished
      .catch((error: unknown) => {
        this.errors.set(run.runId, messageOf(error));
        // A fault of Demarc's own also needs its stack.
        if (!(error instanceof InputError)) console.error(error);
      })
      .finally(() => this.jobs.delete(run.runId));
    return run;
  }

  /** A run that has already ended is left as it is. */
  async cancel({ runId, status }: StoredRun): Promise<void> {
    const job = this.jobs.get(runId);
    if (job === undefined && status === "running") {
      throw new HttpError(409, "Another Demarc is computing this run. Stop it there.");
    }
    job?.stop("cancelled");
    await Promise.allSettled([job?.finished]);
  }

  async interruptAll(): Promise<void> {
    this.isClosed = true;
    const jobs = [...this.jobs.values()];
    for (const job of jobs) job.stop("interrupted");
    await Promise.allSettled(jobs.map((job) => job.finished));
  }

  async finished(run: StoredRun): Promise<FinishedRun> {
    const work = await this.workOf(run);
    // A command may have changed the view meanwhile.
    const key = JSON.stringify([run.runId, run.name, this.project.views.get(run.runId)]);
    if (this.lastFinished?.key === key) return this.lastFinished.finished;
    const finished = await loadFinishedRun(this.project, run, work);
    this.lastFinished = { key, finished };
    return finished;
  }

  async changeView(run: StoredRun, changes: Settings): Promise<void> {
    changeView(this.project, run.runId, await this.workOf(run), changes);
  }

  async workOf(run: StoredRun): Promise<Work> {
    if (this.lastWork?.runId === run.runId) return this.lastWork.work;
    const work = await reloadWork(this.project, run);
    this.lastWork = { runId: run.runId, work };
    return work;
  }

  async view(run: StoredRun): Promise<RunView> {
    const { inputWarnings, readingInForce, earlierSettings, build, ...stored } = run;
    const job = run.status === "running" ? this.jobs.get(run.runId) : undefined;
    const findings = run.status === "done" ? await this.finished(run) : job?.partialFindings();
    return {
      ...stored,
      view: this.project.views.get(run.runId),
      goals:
        run.status === "done" && findings ? openGoals(await this.workOf(run), findings.result) : [],
      keepsWork: hasUsablePieces(run),
      error: run.error ?? ((run.status === "interrupted" && this.errors.get(run.runId)) || null),
      command: repeatCommand(this.project, run),
      seconds: job === undefined ? run.seconds : job.run.seconds + job.seconds,
      progress: job?.progress ?? null,
      warnings: warningsOf(run, findings?.result),
      report: findings?.report ?? null,
      bundles: (job ? [] : (findings?.bundles ?? [])).map(({ id, title }) => ({ id, title })),
    };
  }
}
