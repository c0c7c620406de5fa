import { accessSync, constants, mkdirSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { figuresOf } from "../../core/analyses/figures/edits";
import type { PictureOptions } from "../../core/analyses/figures/picture-options";
import type { Bundle, BundleFile } from "../../core/analyses/report";
import { InputError } from "../../core/input-error";
import { textOf } from "../export/bundles";
import { smallTypeWarnings } from "../export/picture";
import { asFileFault, withFileFaults } from "../file-faults";
import { attachmentFiles, exportFiles } from "../export/report-files";
import type { FinishedRun } from "../jobs/finished-run";
import type { ExportFormat } from "../server/api";
import { warn } from "./terminal";

/** Called before a run too, so that a wrong path is not found only hours later. */
export function prepareFolder(folder: string): void {
  withFileFaults(folder, () => {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
  });
}

export function prepareFile(file: string): void {
  const existing = withFileFaults(file, () => statSync(file, { throwIfNoEntry: false }));
  if (existing === undefined) prepareFolder(path.dirname(file));
  else if (existing.isDirectory()) throw asFileFault({ code: "EISDIR" }, file);
}

export function writeOutput(file: string, contents: string | Buffer): void {
  withFileFaults(file, () => writeFileSync(file, contents));
}

/** Returns the paths written. */
export async function writeFiles(files: readonly BundleFile[], folder: string): Promise<string[]> {
  prepareFolder(folder);
  const written: string[] = [];
  for (const file of files) {
    const target = path.join(folder, path.basename(file.name));
    writeOutput(target, await textOf(file));
    written.push(target);
  }
  return written;
}

function bundlesNamed({ bundles = [], run }: FinishedRun, ids: readonly string[]): Bundle[] {
  const unknown = ids.find((id) => !bundles.some((bundle) => bundle.id === id));
  if (unknown === undefined) return bundles.filter(({ id }) => ids.includes(id));
  throw new InputError({
    cause: `run ${run.runId} has no bundle "${unknown}"`,
    remedy:
      bundles.length > 0
        ? `Choose from ${bundles.map(({ id }) => id).join(", ")}.`
        : "Leave out --bundle.",
  });
}

/** With neither formats nor bundles named, all but the large bundles. Returns the paths written. */
export async function exportRun(
  finished: FinishedRun,
  folder: string,
  formats?: readonly ExportFormat[],
  bundleIds?: readonly string[],
  pictures: Partial<PictureOptions> = {},
): Promise<string[]> {
  const usual = formats ? [] : (finished.bundles ?? []).filter(({ isLarge }) => !isLarge);
  const bundles = bundleIds ? bundlesNamed(finished, bundleIds) : usual;
  if (bundleIds) formats ??= [];
  prepareFolder(folder);
  const { report } = finished;
  if (formats?.some((format) => ["svg", "png", "pdf"].includes(format)) ?? true) {
    warn(smallTypeWarnings(figuresOf(report), pictures));
  }
  const written: string[] = [];
  for (const file of [
    ...exportFiles(report, finished, formats, pictures),
    ...attachmentFiles(report),
  ]) {
    const target = path.join(folder, path.basename(file.name));
    writeOutput(target, await file.contents());
    written.push(target);
  }
  for (const bundle of bundles) written.push(...(await writeFiles(bundle.files(), folder)));
  // Bundles may share a file, and may hold a table of the report in full.
  return [...new Set(written)];
}
