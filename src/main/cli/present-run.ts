import { Option as Flag } from "commander";
import type { PictureOptions } from "../../core/analyses/figures/picture-options";
import type { FinishedRun } from "../jobs/finished-run";
import { analysisNamed } from "../jobs/work";
import { pathName } from "./flags";
import { exportRun } from "./output-files";
import { formatTable, paragraph, print, printJson, tell, warn } from "./terminal";

export const outFlag = (): Flag =>
  new Flag("--out <DIR>", "Export the figures, tables and report there.").argParser(pathName);

function asJson({ run, result, warnings }: FinishedRun): object {
  const output = analysisNamed(run.analysis).output?.(result) ?? result;
  return { runId: run.runId, seed: run.seed, ...output, warnings };
}

function asText({ run, report }: FinishedRun): string {
  const tables = report.sections.flatMap((section) => section.tables).filter((table) => table.key);
  return [
    `${paragraph(report.headline)}\n${paragraph(report.trust.text)}`,
    ...tables.map((table) => `${table.title}\n${formatTable(table)}`),
    `Saved as run ${run.runId}, with seed ${run.seed}.`,
  ].join("\n\n");
}

export async function presentRun(
  finished: FinishedRun,
  { json, out, pictures }: { json: boolean; out?: string; pictures?: PictureOptions },
): Promise<void> {
  if (json) printJson(asJson(finished));
  else print(asText(finished));
  warn([...finished.warnings, ...(finished.editWarnings ?? [])]);
  if (out === undefined) return;
  const files = await exportRun(finished, out, undefined, undefined, pictures);
  tell(`Exported ${files.length} files to ${out}`);
}
