import type { Database } from "better-sqlite3";
import type { AnalysisResult } from "../../core/analyses/analysis";
import { InputError } from "../../core/input-error";
import type { Settings } from "../../core/options";
import { buildId, version } from "../installation";
import type { RunStatus, RunSummary } from "../server/api";
import { isStoreError } from "./faults";
import type { RunLocks } from "./run-locks";

export interface NewRun {
  analysis: string;
  datasetId: number | null;
  reading: Settings;
  readingInForce: Settings;
  settings: Settings;
  /** Where this run continues others: their settings, oldest first. */
  earlierSettings?: Settings[];
  inputWarnings: string[];
  seed: number;
}

export interface StoredRun extends NewRun, RunSummary {
  earlierSettings: Settings[];
  version: string;
  /** Null in a run from before builds were recorded. */
  build: string | null;
  seconds: number;
  error: string | null;
}

export type Outcome =
  | { status: "done"; result: AnalysisResult }
  | { status: "failed"; error: string }
  | { status: "cancelled" | "interrupted"; error?: string };

export const MOST_NAME_LENGTH = 200;

/** Other code may have computed other things under the same keys, whatever its version says. */
export const hasUsablePieces = (run: StoredRun): boolean => run.build === buildId();

const JSON_FIELDS = [
  "reading",
  "readingInForce",
  "settings",
  "earlierSettings",
  "inputWarnings",
] as const;
type RunRow = StoredRun & Record<(typeof JSON_FIELDS)[number], string>;

const SUMMARY = `runs.id AS runId, analysis, status, datasets.name AS datasetName,
  started_at AS startedAt, headline, runs.name`;
const TABLES = "runs LEFT JOIN datasets ON datasets.id = dataset_id";

export class Runs {
  constructor(
    private readonly database: Database,
    private readonly locks: RunLocks,
    private readonly file: string = database.name,
  ) {}

  /** Stores a run as running. It belongs to this process until `end`. */
  begin(run: NewRun): StoredRun {
    return this.claim(() => this.insert(run));
  }

  /** Begins a run that goes on from a finished one, with a copy of its pieces, name and view. */
  beginAfter(earlierId: number, settings: Settings): StoredRun {
    return this.claim(() => {
      const earlier = this.get(earlierId);
      const earlierSettings = [...earlier.earlierSettings, earlier.settings];
      const runId = this.insert({ ...earlier, settings, earlierSettings });
      const copy = (table: string, columns: string) =>
        this.database
          .prepare(
            `INSERT INTO ${table} (run_id, ${columns}) SELECT ?, ${columns} FROM ${table} WHERE run_id = ?`,
          )
          .run(runId, earlierId);
      copy("figure_edits", "figure_id, edits");
      if (hasUsablePieces(earlier)) copy("pieces", "key, piece");
      this.database
        .prepare("UPDATE runs SET name = ?, seconds = ? WHERE id = ?")
        .run(earlier.name, hasUsablePieces(earlier) ? earlier.seconds : 0, runId);
      return runId;
    });
  }

  /** Takes up an unfinished run. Pieces that another build computed are dropped. */
  resume(runId: number): StoredRun {
    return this.claim(() => {
      const run = this.get(runId);
      if (run.status === "running" || run.status === "done") {
        throw new InputError({
          cause: `run ${runId} is ${run.status === "done" ? "already done" : "still running"}`,
          remedy: "Only a run that was stopped can be resumed.",
        });
      }
      const isUsable = hasUsablePieces(run);
      if (!isUsable) this.database.prepare("DELETE FROM pieces WHERE run_id = ?").run(runId);
      this.database
        .prepare(
          `UPDATE runs SET status = 'running', error = NULL, version = ?, build = ?, seconds = ?
           WHERE id = ?`,
        )
        .run(version, buildId(), isUsable ? run.seconds : 0, runId);
      return runId;
    });
  }

  /** The run is let go even when this fails, and then counts as interrupted. */
  end(runId: number, outcome: Outcome): void {
    let isReleased = false;
    try {
      this.write(() => {
        this.locks.release(runId);
        isReleased = true;
        this.database
          .prepare("UPDATE runs SET status = ?, error = ? WHERE id = ?")
          .run(outcome.status, outcome.status === "done" ? null : (outcome.error ?? null), runId);
        if (outcome.status !== "done") return;
        this.database
          .prepare("INSERT INTO results (run_id, result) VALUES (?, ?)")
          .run(runId, JSON.stringify(outcome.result));
      });
    } finally {
      if (!isReleased) this.locks.release(runId);
    }
  }

  /** A blank takes the name away. */
  rename(runId: number, typed: string): StoredRun {
    const name = typed.trim().replace(/\s+/g, " ");
    if (name.length > MOST_NAME_LENGTH) {
      throw new InputError({
        cause: `this name has ${name.length} characters`,
        remedy: `Give one of at most ${MOST_NAME_LENGTH}.`,
      });
    }
    this.database.prepare("UPDATE runs SET name = ? WHERE id = ?").run(name || null, runId);
    return this.get(runId);
  }

  /** Deletes all of these runs or none, and with them the data that no other run uses. */
  delete(runIds: readonly number[]): void {
    this.write(() => {
      for (const runId of new Set(runIds)) {
        const { status, datasetId } = this.get(runId);
        if (status === "running") {
          throw new InputError({
            cause: `run ${runId} is still running`,
            remedy: "Stop it first.",
          });
        }
        this.database.prepare("DELETE FROM runs WHERE id = ?").run(runId);
        this.database
          .prepare(
            `DELETE FROM datasets
             WHERE id = ? AND NOT EXISTS (SELECT 1 FROM runs WHERE dataset_id = datasets.id)`,
          )
          .run(datasetId);
      }
      this.database.exec("DELETE FROM contents WHERE hash NOT IN (SELECT hash FROM dataset_files)");
    });
  }

  setHeadline(runId: number, headline: string): void {
    this.database.prepare("UPDATE runs SET headline = ? WHERE id = ?").run(headline, runId);
  }

  /** Newest first. */
  list({ limit = -1, offset = 0 } = {}): RunSummary[] {
    return this.database
      .prepare<[number, number], RunSummary>(
        `SELECT ${SUMMARY} FROM ${TABLES} ORDER BY runs.id DESC LIMIT ? OFFSET ?`,
      )
      .all(limit, offset)
      .map((run) => ({ ...run, status: this.trueStatus(run) }));
  }

  /** The other finished runs whose main file has the same bytes, newest first. */
  finishedOnSameFile(runId: number): RunSummary[] {
    return this.database
      .prepare<{ runId: number }, RunSummary>(
        `SELECT ${SUMMARY} FROM ${TABLES}
         WHERE status = 'done' AND runs.id != :runId AND datasets.id IN (
           SELECT dataset_id FROM dataset_files WHERE position = 0 AND hash = (
             SELECT hash FROM runs JOIN dataset_files USING (dataset_id)
             WHERE runs.id = :runId AND position = 0))
         ORDER BY runs.id DESC`,
      )
      .all({ runId });
  }

  count(): number {
    return this.database.prepare<[], number>("SELECT count(*) FROM runs").pluck().get()!;
  }

  find(runId: number): StoredRun | undefined {
    const row = this.database
      .prepare<[number], RunRow>(
        `SELECT ${SUMMARY}, dataset_id AS datasetId, reading, reading_in_force AS readingInForce,
           settings, earlier_settings AS earlierSettings, input_warnings AS inputWarnings,
           seed, version, build, seconds, error
         FROM ${TABLES} WHERE runs.id = ?`,
      )
      .get(runId);
    if (row === undefined) return undefined;
    const parsed = Object.fromEntries(JSON_FIELDS.map((name) => [name, JSON.parse(row[name])]));
    return { ...row, ...parsed, status: this.trueStatus(row) };
  }

  get(runId: number): StoredRun {
    const run = this.find(runId);
    if (run !== undefined) return run;
    throw new InputError({
      file: this.file,
      cause: `there is no run ${runId} in this project`,
      remedy: "`demarc runs list` shows its runs.",
    });
  }

  result(runId: number): AnalysisResult | undefined {
    const json = this.database
      .prepare<[number], string>("SELECT result FROM results WHERE run_id = ?")
      .pluck()
      .get(runId);
    return json === undefined ? undefined : (JSON.parse(json) as AnalysisResult);
  }

  private insert({ earlierSettings = [], ...rest }: NewRun): number {
    const run = { ...rest, earlierSettings };
    const json = Object.fromEntries(JSON_FIELDS.map((name) => [name, JSON.stringify(run[name])]));
    const { lastInsertRowid } = this.database
      .prepare(
        `INSERT INTO runs (analysis, dataset_id, reading, reading_in_force, settings,
           earlier_settings, input_warnings, seed, version, build, status, started_at)
         VALUES (:analysis, :datasetId, :reading, :readingInForce, :settings,
           :earlierSettings, :inputWarnings, :seed, :version, :build, 'running', :startedAt)`,
      )
      .run({ ...run, ...json, version, build: buildId(), startedAt: new Date().toISOString() });
    return Number(lastInsertRowid);
  }

  /** Locks the run that `mark` stores as running, in the same transaction. */
  private claim(mark: () => number): StoredRun {
    let locked: number | undefined;
    try {
      return this.write(() => {
        const runId = mark();
        this.locks.acquire((locked = runId));
        return this.get(runId);
      });
    } catch (error) {
      if (locked !== undefined) this.locks.release(locked);
      throw error;
    }
  }

  /** Records as interrupted a run whose process has died. */
  private trueStatus({ runId, status }: RunSummary): RunStatus {
    if (status !== "running" || this.locks.isHeld(runId)) return status;
    if (this.database.readonly) return "interrupted";
    const isNested = this.database.inTransaction;
    try {
      // Runs begin and end under the write lock, so only there is a second look conclusive.
      return this.write(() => {
        if (this.locks.isHeld(runId)) return "running";
        this.locks.release(runId);
        const recorded = this.database
          .prepare<[number], RunStatus>(
            `UPDATE runs SET status = iif(status = 'running', 'interrupted', status)
             WHERE id = ? RETURNING status`,
          )
          .pluck()
          .get(runId);
        return recorded ?? "interrupted";
      });
    } catch (error) {
      // Runs can be listed on a full disk. But an enclosing transaction has been rolled back.
      if (isStoreError(error) && !isNested) return "interrupted";
      throw error;
    }
  }

  private write<Value>(change: () => Value): Value {
    return this.database.transaction(change).immediate();
  }
}
