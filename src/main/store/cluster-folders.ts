import type { Database } from "better-sqlite3";

/** Where the shards of a run lie, for runs that were sent to a cluster. */
export class ClusterFolders {
  constructor(private readonly database: Database) {}

  get(runId: number): string | undefined {
    return this.database
      .prepare<[number], string>("SELECT folder FROM cluster_folders WHERE run_id = ?")
      .pluck()
      .get(runId);
  }

  set(runId: number, folder: string): void {
    this.database
      .prepare("REPLACE INTO cluster_folders (run_id, folder) VALUES (?, ?)")
      .run(runId, folder);
  }
}
