import { randomInt } from "node:crypto";
import { analyses } from "../../core/analyses";
import type { Analysis } from "../../core/analyses/analysis";
import { suggestedFor } from "../../core/analyses/suggested-settings";
import { arrangeFiles, readDataset } from "../../core/formats";
import { goesWith } from "../../core/formats/companions";
import type { InputFile } from "../../core/formats/dataset";
import { InputError } from "../../core/input-error";
import {
  completeSettings,
  loadOptions,
  namedFiles,
  parseOptions,
  type AnyOptionSet,
  type Settings,
} from "../../core/options";
import type { Project } from "../store/project";
import type { NewRun } from "../store/runs";
import { goalOptionsOf } from "./goals";
import { takeSuggestions } from "./suggestions";

/** An analysis with its data read and its options parsed. */
export interface Work {
  analysis: Analysis;
  data: unknown;
  options: unknown;
  /** Those of the runs that this one continues, oldest first. */
  earlierOptions?: unknown[];
}

export interface WorkRequest {
  analysis: string;
  files: InputFile[];
  reading: Settings;
  settings: Settings;
  seed?: number;
  /** Whether a parameter file fills in the settings that are left out. A form does that itself. */
  takesSuggestions?: boolean;
}

export const optionsOf = (analysis: Analysis): AnyOptionSet => analysis.options as AnyOptionSet;

export function analysisNamed(id: string): Analysis {
  const analysis = analyses.find((candidate) => candidate.id === id);
  if (analysis !== undefined) return analysis;
  throw new InputError({
    cause: `this version of Demarc has no analysis "${id}"`,
    remedy: `Choose from ${analyses.map((known) => known.id).join(", ")}, or update Demarc.`,
  });
}

async function loadWork(request: WorkRequest) {
  const { analysis: id, files: allFiles, reading } = request;
  const analysis = analysisNamed(id);
  // Before the data, so that a mistyped flag is reported at once.
  let options = await loadOptions(optionsOf(analysis), request.settings, allFiles);
  const kind = analysis.accepts;
  const named = Object.values(namedFiles(optionsOf(analysis), request.settings));
  const isForOption = ({ name }: InputFile, at: number) =>
    !(at === 0 && kind !== null) && goesWith(name, named);
  const files = await arrangeFiles(
    allFiles.filter((file, at) => !isForOption(file, at)),
    reading,
  );
  if ((kind === null) !== (files.length === 0)) {
    throw new InputError(
      kind === null
        ? { cause: `${id} reads no data`, remedy: "Leave the dataset out." }
        : { cause: `${id} needs a file of ${kind}`, remedy: "Choose one first." },
    );
  }
  const dataset = kind === null ? null : await readDataset(files, { kind, reading });
  const suggested = request.takesSuggestions ? suggestedFor(id, dataset?.suggested) : {};
  const { settings, warnings } = takeSuggestions(optionsOf(analysis), request.settings, suggested);
  if (warnings.length > 0) options = await loadOptions(optionsOf(analysis), settings, allFiles);
  const work: Work = { analysis, data: dataset?.data ?? null, options };
  const isKept = ({ name, isFound }: InputFile, at: number) =>
    at === 0 || !isFound || dataset?.used?.includes(name);
  return {
    work,
    dataset,
    settings,
    warnings: [...(dataset?.warnings ?? []), ...warnings],
    files: [...files.filter(isKept), ...allFiles.filter(isForOption)],
  };
}

/** An analysis sees data and not files, so its refusals get the file's name here. */
function checkWork({ analysis, data, options }: Work, file: string | undefined): void {
  try {
    analysis.check?.(data, options);
  } catch (error) {
    throw error instanceof InputError ? new InputError({ file, ...error.fault }) : error;
  }
}

/** Finds every fault in a request that can be found before a run is stored with `files`. */
export async function prepareWork(
  request: WorkRequest,
): Promise<{ work: Work; run: Omit<NewRun, "datasetId">; files: InputFile[] }> {
  const { work, dataset, settings, warnings, files } = await loadWork(request);
  checkWork(work, dataset === null ? undefined : files[0].name);
  const run = {
    analysis: work.analysis.id,
    reading: dataset === null ? {} : request.reading,
    readingInForce: dataset?.reading ?? {},
    settings: completeSettings(optionsOf(work.analysis), settings),
    inputWarnings: warnings,
    seed: request.seed ?? randomInt(1, 2 ** 31),
  };
  return { work, run, files };
}

/** The work of reaching each of these settings in turn. They differ only in their goals. */
export function inTurn(work: Work, steps: readonly Settings[]): Work {
  if (steps.length === 1) return work;
  const goals = goalOptionsOf(work.analysis);
  const all = steps.map((settings) => {
    const own = Object.entries(settings).filter(([name]) => Object.hasOwn(goals, name));
    const absent = Object.fromEntries(Object.keys(goals).map((name) => [name, undefined]));
    return {
      ...(work.options as object),
      ...absent,
      ...parseOptions(goals, Object.fromEntries(own)),
    };
  });
  return { ...work, options: all.at(-1), earlierOptions: all.slice(0, -1) };
}

/** Reads a stored run's data as they were read then, whatever would be detected now. */
export const reloadWork = (project: Project, run: NewRun): Promise<Work> =>
  workFromFiles(run, run.datasetId === null ? [] : project.datasets.files(run.datasetId));

export async function workFromFiles(
  run: Omit<NewRun, "datasetId" | "reading" | "inputWarnings">,
  stored: readonly InputFile[],
): Promise<Work> {
  // The reading in force names the companions that were chosen, so no other may take a part now.
  const files = stored.map((file, at) => ({ ...file, isFound: at > 0 }));
  const { work } = await loadWork({ ...run, files, reading: run.readingInForce });
  return inTurn(work, [...(run.earlierSettings ?? []), run.settings]);
}
