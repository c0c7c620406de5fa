import type { AnalysisResult, Progress, Run, Task } from "../../core/analyses/analysis";
import { editedReport, unusedEdits, type FigureEdits } from "../../core/analyses/figures/edits";
import type { Bundle, Report } from "../../core/analyses/report";
import type { Settings } from "../../core/options";
import { openWithShards } from "../cluster/merge";
import { messageOf } from "../message-of";
import type { RunView } from "../server/api";
import { asStoreFault, isStoreError } from "../store/faults";
import { decodePiece } from "../store/piece-codec";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import { PieceLog } from "./piece-log";
import { WorkerDeath, type OpenTaskRunner, type TaskRunner } from "./task-runner";
import { TimeLeft } from "./time-left";
import { parseView } from "./view";
import type { Work } from "./work";

export type JobProgress = NonNullable<RunView["progress"]>;
type StopReason = "cancelled" | "interrupted";

export interface Findings {
  result: AnalysisResult;
  report: Report;
  bundles?: Bundle[];
  /** Warnings of edits that match no figure. */
  editWarnings?: string[];
}

export function findingsOf(work: Work, result: AnalysisResult, settings: Settings = {}): Findings {
  const { analysis, data, options } = work;
  const view = parseView(analysis, settings) as FigureEdits;
  const report = editedReport(analysis.report(data, options, result, view), view);
  return {
    result,
    report,
    editWarnings: unusedEdits(report, view),
    bundles: analysis.bundles?.(data, options, result, view) ?? [],
  };
}

/** Carries out a run that this process has begun or resumed, and stores how it ends. */
export class Job {
  /** Null when the run was stopped. Rejects with what made it fail. */
  readonly finished: Promise<Findings | null>;

  private readonly startedAt = performance.now();
  private readonly timeLeft = new TimeLeft();
  /** For each key that the analysis has used, the latest key in the store. */
  private readonly storedKeys = new Map<string, string>();
  /** Sets the keys of each continuation apart, so that none finds a piece of other input. */
  private keyPrefix = "";
  private readonly halt = Promise.withResolvers<StopReason>();
  private readonly log: PieceLog;
  private runner: TaskRunner | undefined;
  private latest: Progress = { fraction: 0, message: "Starting" };
  private partial: { build: () => AnalysisResult; findings?: Findings } | undefined;
  private hasComputed = false;
  private hasEnded = false;

  constructor(
    private readonly project: Project,
    readonly run: StoredRun,
    private readonly work: Work,
    private readonly openRunner: OpenTaskRunner,
  ) {
    this.log = new PieceLog(project.pieces, run.runId, this.halt.reject);
    this.finished = this.carryOut().catch((error: unknown) => {
      throw asStoreFault(error, project.file);
    });
  }

  /** Spent in this sitting. */
  get seconds(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  get progress(): JobProgress {
    return { ...this.latest, secondsLeft: this.timeLeft.at(this.seconds) };
  }

  partialFindings(): Findings | null {
    if (this.partial === undefined) return null;
    return (this.partial.findings ??= findingsOf(this.work, this.partial.build()));
  }

  stop(reason: StopReason): void {
    this.halt.resolve(reason);
  }

  private async carryOut(): Promise<Findings | null> {
    const { runs, views } = this.project;
    const { runId } = this.run;
    const ending = await this.conduct().catch((error: unknown) => {
      const isMishap = error instanceof WorkerDeath || isStoreError(error);
      const message = messageOf(asStoreFault(error, this.project.file));
      runs.end(runId, { status: isMishap ? "interrupted" : "failed", error: message });
      throw error;
    });
    if (typeof ending === "string") {
      runs.end(runId, { status: ending });
      return null;
    }
    // Stored before the report is built, so that a fault there cannot lose hours of work. It is
    // read back, so that what is shown now is what will be shown later.
    runs.end(runId, { status: "done", result: ending });
    const findings = findingsOf(this.work, runs.result(runId)!, views.get(runId));
    runs.setHeadline(runId, findings.report.headline);
    return findings;
  }

  private async conduct(): Promise<AnalysisResult | StopReason> {
    const { analysis, data, options, earlierOptions = [] } = this.work;
    const [first, ...later] = [...earlierOptions, options];
    let goOn: ((options: unknown) => Promise<AnalysisResult>) | undefined;
    const run: Run<unknown, unknown, AnalysisResult> = {
      data,
      options: first,
      offerMore: (offered) => (goOn = offered),
      perform: (task, key, input, continues) => {
        const piece = this.perform(task, key, input, continues);
        // When a run ends early its tasks all fail, including those that nobody awaits yet.
        piece.catch(() => {});
        return piece;
      },
      progress: (progress, partial) => {
        this.latest = progress;
        if (partial !== undefined) this.partial = { build: partial };
        this.timeLeft.record(this.seconds, progress.fraction, !this.hasComputed);
      },
    };
    const conductInTurn = async () => {
      let result = await analysis.conduct(run);
      for (const [at, next] of later.entries()) {
        if (goOn === undefined) throw new Error(`${analysis.id} does not offer to go on`);
        this.keyPrefix = `then${at + 1}:`;
        result = await goOn(next);
      }
      return result;
    };
    try {
      return await Promise.race([conductInTurn(), this.halt.promise]);
    } finally {
      this.hasEnded = true;
      await this.runner?.close();
      this.log.close();
    }
  }

  private async perform<Input, Piece>(
    task: Task<unknown, Input, Piece>,
    ownKey: string,
    input: Input,
    continues: string | undefined,
  ): Promise<Piece> {
    this.throwIfEnded();
    const key = this.keyPrefix + ownKey;
    if (this.storedKeys.get(ownKey) === key) throw new Error(`The task key "${key}" is used twice`);
    const predecessor = continues && this.storedKeys.get(continues);
    this.storedKeys.set(ownKey, key);
    let piece = this.project.pieces.find(this.run.runId, key);
    if (piece === undefined) {
      this.runner ??= openWithShards(this.project, this.run, this.work, this.openRunner);
      piece = await this.runner.run({ task: task.name, key, input });
      this.throwIfEnded();
      this.hasComputed = true;
      this.log.add(key, piece, predecessor);
    }
    // Fresh pieces are decoded too, so a resumed run sees exactly what an undisturbed one does.
    return decodePiece(piece) as Piece;
  }

  private throwIfEnded(): void {
    if (this.hasEnded) throw new Error("The run has ended");
  }
}
