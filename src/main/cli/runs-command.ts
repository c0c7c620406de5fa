import { Argument, InvalidArgumentError, type Command } from "commander";
import { analyses } from "../../core/analyses";
import { exportFormats } from "../export/report-files";
import { version } from "../installation";
import { changeView, loadFinishedRun, type FinishedRun } from "../jobs/finished-run";
import { viewOptionsOf } from "../jobs/view";
import { reloadWork } from "../jobs/work";
import type { ExportFormat, RunSummary } from "../server/api";
import type { Project } from "../store/project";
import { computeRun } from "./compute-run";
import { addFlags, VIEW_HEADING, wholeNumber } from "./flags";
import { withProject } from "./global-flags";
import { exportRun, prepareFolder } from "./output-files";
import { outFlag, presentRun } from "./present-run";
import { formatTable, print, printJson, warn } from "./terminal";

const runIdArgument = () =>
  new Argument("<ID>", "The run's number in `demarc runs list`.").argParser(wholeNumber(0));

interface ExportFlags {
  out: string;
  format?: ExportFormat[];
  bundle?: string[];
}

const parseNames = (list: string) => list.split(",").map((name) => name.trim().toLowerCase());

/** Adds the view flags of every analysis. The returned function loads a run as they show it. */
function addViewFlags(command: Command) {
  const options = Object.assign({}, ...analyses.map(viewOptionsOf));
  const typedView = addFlags(command, VIEW_HEADING, options);
  command.option("--reset-view", "Forget how the run was shown before.");
  return async (project: Project, runId: number): Promise<FinishedRun> => {
    const run = project.runs.get(runId);
    const work = await reloadWork(project, run);
    const forgotten = command.opts().resetView ? Object.keys(project.views.get(runId)) : [];
    const blanks = Object.fromEntries(forgotten.map((name) => [name, ""]));
    changeView(project, runId, work, { ...blanks, ...typedView() });
    return loadFinishedRun(project, run, work);
  };
}

function parseFormats(list: string): ExportFormat[] {
  const names = new Set(parseNames(list));
  const formats = exportFormats.filter((format) => names.has(format));
  if (formats.length === names.size) return formats;
  throw new InvalidArgumentError(`Choose from ${exportFormats.join(", ")}.`);
}

function listAsText(runs: RunSummary[]): string {
  if (runs.length === 0) return "This project has no runs yet.";
  const labels = ["Run", "Started (UTC)", "Analysis", "Data", "Status", "Result"];
  return formatTable({
    columns: labels.map((label) => ({ label })),
    rows: runs.map((run) => [
      run.runId,
      run.startedAt.slice(0, 16).replace("T", " "),
      run.analysis,
      run.datasetName,
      run.status,
      run.headline,
    ]),
  });
}

async function finish(project: Project, id: number, threads: number): Promise<FinishedRun | null> {
  const run = project.runs.get(id);
  if (run.status === "done") return loadFinishedRun(project, run);
  if (run.version !== version) {
    warn([`Demarc ${run.version} began this run, so version ${version} computes it afresh.`]);
  }
  const work = await reloadWork(project, run);
  return computeRun(project, work, threads, () => project.runs.resume(id));
}

export function addRunsCommand(program: Command): void {
  const runs = program.command("runs").description("List, show, export and resume stored runs");

  runs
    .command("list")
    .description("List the project's runs, newest first")
    .action(() =>
      withProject(runs, (project, { json }) => {
        if (json) printJson(project.runs.list());
        else print(listAsText(project.runs.list()));
      }),
    );

  const show = runs
    .command("show")
    .description("Print what the analysis printed")
    .addArgument(runIdArgument())
    .addOption(outFlag())
    .action((runId: number, { out }: { out?: string }) =>
      withProject(runs, async (project, { json }) => {
        await presentRun(await loadToShow(project, runId), { json, out });
      }),
    );
  const loadToShow = addViewFlags(show);

  const exporting = runs
    .command("export")
    .description("Write a run's figures, tables and methods text to a folder")
    .addArgument(runIdArgument())
    .addOption(outFlag().makeOptionMandatory())
    .option("--format <LIST>", `Any of ${exportFormats.join(",")}. (default: all)`, parseFormats)
    .option("--bundle <LIST>", "Sets of files for other programs, such as clumpp.", parseNames)
    .action((runId: number, { out, format, bundle }: ExportFlags) =>
      withProject(runs, async (project, { json }) => {
        const finished = await loadToExport(project, runId);
        const files = await exportRun(finished, out, format, bundle);
        if (json) printJson({ runId, files });
        else print(files.join("\n"));
      }),
    );
  const loadToExport = addViewFlags(exporting);

  runs
    .command("resume")
    .description("Finish a run that was stopped, without redoing its stored work")
    .addArgument(runIdArgument())
    .addOption(outFlag())
    .action((runId: number, { out }: { out?: string }) =>
      withProject(runs, async (project, { json, threads }) => {
        if (out !== undefined) prepareFolder(out);
        const finished = await finish(project, runId, threads);
        if (finished !== null) await presentRun(finished, { json, out });
      }),
    );
}
