import type { Database } from "better-sqlite3";
import type { Settings } from "../../core/options";

/** The `figure_id` of the settings that hold for a whole report. No figure has this id. */
const WHOLE_REPORT = "";

/** How each run is shown: the settings of its analysis's view options. */
export class Views {
  constructor(private readonly database: Database) {}

  get(runId: number): Settings {
    const json = this.database
      .prepare<[number, string], string>(
        "SELECT edits FROM figure_edits WHERE run_id = ? AND figure_id = ?",
      )
      .pluck()
      .get(runId, WHOLE_REPORT);
    return JSON.parse(json ?? "{}");
  }

  set(runId: number, view: Settings): void {
    this.database
      .prepare("REPLACE INTO figure_edits (run_id, figure_id, edits) VALUES (?, ?, ?)")
      .run(runId, WHOLE_REPORT, JSON.stringify(view));
  }
}
