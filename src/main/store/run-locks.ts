import Sqlite, { type Database } from "better-sqlite3";
import { rmSync } from "node:fs";
import { hasSqliteCode } from "./faults";

/**
 * Tells a live run from one whose process died. The process that computes a run locks an empty file
 * beside the project, and the operating system lets go the moment that process ends. Unlike a
 * process id or a heartbeat, this is not fooled by sleep, a reboot or a copy of the project.
 * SQLite serves as the portable file lock.
 */
export class RunLocks {
  private readonly held = new Map<number, Database>();

  constructor(private readonly projectFile: string) {}

  acquire(runId: number): void {
    const lock = new Sqlite(this.fileOf(runId));
    lock.pragma("journal_mode = MEMORY");
    lock.exec("BEGIN EXCLUSIVE");
    this.held.set(runId, lock);
  }

  isHeld(runId: number): boolean {
    let probe: Database | undefined;
    try {
      probe = new Sqlite(this.fileOf(runId), { readonly: true, timeout: 0 });
      probe.pragma("schema_version");
      return false;
    } catch (error) {
      if (hasSqliteCode(error, "SQLITE_BUSY")) return true;
      if (hasSqliteCode(error, "SQLITE_CANTOPEN")) return false;
      throw error;
    } finally {
      probe?.close();
    }
  }

  /** Also clears away the file of a process that died. */
  release(runId: number): void {
    this.held.get(runId)?.close();
    this.held.delete(runId);
    rmSync(this.fileOf(runId), { force: true, maxRetries: 3 });
  }

  releaseAll(): void {
    for (const runId of this.held.keys()) this.release(runId);
  }

  private fileOf(runId: number): string {
    return `${this.projectFile}-run${runId}`;
  }
}
