import type { Progress } from "../../core/analyses/analysis";
import type { Weighing } from "../../core/analyses/bayes-factors";
import type { Report } from "../../core/analyses/report";
import type { DatasetKind, Inspection, Understood } from "../../core/formats/dataset";
import type { InputFault } from "../../core/input-error";
import type { OptionDescription, Settings } from "../../core/options";

// The service's types: all that the renderer may import from `main`.
// The page opens as /?token=…, and sends the token as `Authorization: Bearer …`.

export type RunStatus = "running" | "done" | "cancelled" | "interrupted" | "failed";
export type ExportFormat = "svg" | "png" | "pdf" | "csv" | "xlsx" | "html";

/** The body of every answer from 400 up. `fault` is set when the user's input is the cause. */
export interface ApiError {
  message: string;
  fault?: InputFault;
  /** Set when the fault was met in reading a dataset. */
  understood?: Understood;
}

export interface AnalysisDescription {
  id: string;
  title: string;
  question: string;
  accepts: DatasetKind | null;
  options: OptionDescription[];
  viewOptions: OptionDescription[];
}

export interface ExampleDescription {
  id: string;
  title: string;
  description: string;
  credit: string;
  kind: DatasetKind;
  /** The analysis that it shows off. The others that fit stay one step back. */
  analysis?: string;
  /** What its file does not say, such as the window. */
  reading?: Settings;
  /** By option of an analysis, the further file that it is to name, such as a baseline. */
  optionFiles?: Settings;
}

/** GET /api/catalogue */
export interface Catalogue {
  version: string;
  projectName: string;
  analyses: AnalysisDescription[];
  readingOptions: Record<DatasetKind, OptionDescription[]>;
  examples: ExampleDescription[];
}

/**
 * POST /api/datasets (multipart; the files in any order) and POST /api/examples/:id.
 * Files are kept even when they cannot be read yet, so that the reading can be corrected.
 */
export interface StoredDataset {
  datasetId: number;
  name: string;
  /** For an example: the uploads that hold its `optionFiles`. */
  companions?: number[];
}

/** Uploads, by `datasetId`, among which the files that settings name are found; the last counts. */
type Companions = number[];

/** POST /api/datasets/:id/inspect, answered with an Inspection. */
export interface InspectRequest {
  kind?: DatasetKind;
  reading: Settings;
  companions?: Companions;
}
export type { Inspection };

/** POST /api/runs, answered with a RunSummary. POST /api/runs/:id/cancel is answered likewise. */
export interface RunRequest {
  analysis: string;
  datasetId?: number;
  companions?: Companions;
  reading?: Settings;
  settings: Settings;
  seed?: number;
}

/** POST /api/forecast answers a RunRequest with this. A short run has no text. */
export interface RunForecast {
  text: string | null;
}

/** POST /api/runs/:id/view, answered with a RunView. A blank setting restores the default. */
export interface ViewRequest {
  view: Settings;
}

/** POST /api/runs/:id/continue, answered with the RunSummary of a new run. */
export interface ContinueRequest {
  goals: Settings;
}

/** POST /api/runs/:id/name, answered with a RunSummary. A blank takes the name away. */
export interface RenameRequest {
  name: string;
}

/** An option by which a finished run can be continued. */
export interface OpenGoal {
  name: string;
  more: "lower" | "higher";
  reached: number;
}

/**
 * GET /api/runs lists these, newest first: all, or those that `?limit=` and `?offset=` select, with
 * the count of all in `X-Total-Count`. POST /api/runs/:id/resume is answered with one.
 */
export interface RunSummary {
  runId: number;
  /** The user's own. */
  name: string | null;
  analysis: string;
  status: RunStatus;
  datasetName: string | null;
  /** ISO 8601. */
  startedAt: string;
  headline: string | null;
}

/** GET /api/runs/:id. The page polls it while the run goes on. */
export interface RunView extends RunSummary {
  datasetId: number | null;
  seed: number;
  version: string;
  reading: Settings;
  settings: Settings;
  /** The view settings that differ from their defaults. */
  view: Settings;
  /** Empty unless the run is done and can be continued. */
  goals: OpenGoal[];
  /** Whether resuming or continuing uses its stored work, which only the same build can. */
  keepsWork: boolean;
  /** The command line that repeats the run. */
  command: string;
  seconds: number | null;
  progress: (Progress & { secondsLeft: number | null }) | null;
  warnings: string[];
  /** Partial while the run goes on. */
  report: Report | null;
  bundles: { id: string; title: string }[];
  error: string | null;
}

/**
 * GET /api/runs/:id/beside/:other. The reports hold the figures at half width, and the key tables.
 * GET /api/runs/:id/peers lists, as RunSummary, the other finished runs on the same file.
 */
export interface SideBySide {
  runs: (RunView & { report: Report })[];
  weighing: Weighing;
}

// DELETE /api/runs/:id is answered with 204, and GET /api/project/copy with the project file.

// Downloads of a finished run:
//   GET /api/runs/:id/exports/:item.:format   a figure as svg, png or pdf, or a table as csv or xlsx
//   GET /api/runs/:id/exports/report.html, tables.xlsx, methods.txt or all.zip
//   GET /api/runs/:id/exports/:bundle.zip
//   GET /api/runs/:id/attachments/:name
// Figures take the query `width`, `height`, `dpi` and `titles`.
