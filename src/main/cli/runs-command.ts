import { Argument, InvalidArgumentError, type Command } from "commander";
import { analyses } from "../../core/analyses";
import type { Settings } from "../../core/options";
import { counted } from "../../core/wording";
import { exportFormats } from "../export/report-files";
import { prepareContinuation } from "../jobs/continuation";
import { changeView, loadFinishedRun, type FinishedRun } from "../jobs/finished-run";
import { viewOptionsOf } from "../jobs/view";
import { reloadWork } from "../jobs/work";
import type { ExportFormat, RunSummary } from "../server/api";
import type { Project } from "../store/project";
import { hasUsablePieces, type StoredRun } from "../store/runs";
import { addMovedFolderFlag, tellOfShards } from "./cluster-flags";
import { addCompareCommand } from "./compare-command";
import { computeRun } from "./compute-run";
import { addFlags, VIEW_HEADING, wholeNumber } from "./flags";
import { withProject } from "./global-flags";
import { addGoalFlags } from "./goal-flags";
import { exportRun, prepareFolder } from "./output-files";
import { addPictureFlags } from "./picture-flags";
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
  const labels = ["Run", "Name", "Started (UTC)", "Analysis", "Data", "Status", "Result"];
  return formatTable({
    columns: labels.map((label) => ({ label })),
    rows: runs.map((run) => [
      run.runId,
      run.name,
      run.startedAt.slice(0, 16).replace("T", " "),
      run.analysis,
      run.datasetName,
      run.status,
      run.headline,
    ]),
  });
}

function warnOfOtherBuild(run: StoredRun): void {
  if (hasUsablePieces(run)) return;
  warn([
    `Another build of Demarc (version ${run.version}) worked on run ${run.runId}, so this one computes it afresh.`,
  ]);
}

async function finish(project: Project, id: number, threads: number): Promise<FinishedRun | null> {
  const run = project.runs.get(id);
  if (run.status === "done") return loadFinishedRun(project, run);
  warnOfOtherBuild(run);
  const work = await reloadWork(project, run);
  tellOfShards(project, run, work);
  return computeRun(project, work, threads, () => project.runs.resume(id));
}

async function goFurther(project: Project, id: number, threads: number, goals: Settings) {
  const run = project.runs.get(id);
  const { work, begin } = prepareContinuation(project, run, await reloadWork(project, run), goals);
  warnOfOtherBuild(run);
  return computeRun(project, work, threads, begin);
}

export function addRunsCommand(program: Command): void {
  const runs = program
    .command("runs")
    .description("List, show, compare, export, resume, rename and delete stored runs");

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
        const pictures = picturesToShow();
        await presentRun(await loadToShow(project, runId), { json, out, pictures });
      }),
    );
  const picturesToShow = addPictureFlags(show);
  const loadToShow = addViewFlags(show);

  const exporting = runs
    .command("export")
    .description("Write a run's figures, tables and report to a folder")
    .addArgument(runIdArgument())
    .addOption(outFlag().makeOptionMandatory())
    .option("--format <LIST>", `Any of ${exportFormats.join(",")}. (default: all)`, parseFormats)
    .option("--bundle <LIST>", "Sets of files for other programs, such as clumpp.", parseNames)
    .action((runId: number, { out, format, bundle }: ExportFlags) =>
      withProject(runs, async (project, { json }) => {
        const pictures = picturesToExport();
        const finished = await loadToExport(project, runId);
        warn(finished.editWarnings ?? []);
        const files = await exportRun(finished, out, format, bundle, pictures);
        if (json) printJson({ runId, files });
        else print(files.join("\n"));
      }),
    );
  const picturesToExport = addPictureFlags(exporting);
  const loadToExport = addViewFlags(exporting);

  const resume = runs
    .command("resume")
    .alias("continue")
    .description("Finish a stopped run, or take a finished one further, without redoing its work")
    .addArgument(runIdArgument())
    .addOption(outFlag())
    .action((runId: number, { out }: { out?: string }) =>
      withProject(runs, async (project, { json, threads }) => {
        const pictures = picturesToResume();
        if (out !== undefined) prepareFolder(out);
        noteMovedFolder(project, runId);
        const finished = await (Object.keys(typedGoals()).length === 0
          ? finish(project, runId, threads)
          : goFurther(project, runId, threads, typedGoals()));
        if (finished !== null) await presentRun(finished, { json, out, pictures });
      }),
    );
  const picturesToResume = addPictureFlags(resume);
  const typedGoals = addGoalFlags(resume);
  const noteMovedFolder = addMovedFolderFlag(resume);

  addCompareCommand(runs);

  runs
    .command("rename")
    .description("Give a run a name of your own")
    .addArgument(runIdArgument())
    .argument("<NAME>", 'The name. "" takes it away.')
    .action((runId: number, typed: string) =>
      withProject(runs, (project, { json }) => {
        const { name } = project.runs.rename(runId, typed);
        if (json) printJson({ runId, name });
        else
          print(name === null ? `Run ${runId} has no name now.` : `Run ${runId} is now "${name}".`);
      }),
    );

  runs
    .command("delete")
    .description("Delete runs for good, with the stored data that no other run uses")
    .argument("<ID...>", "Their numbers in `demarc runs list`.", (text, earlier: number[] = []) => [
      ...new Set([...earlier, wholeNumber(0)(text)]),
    ])
    .action((runIds: number[]) =>
      withProject(runs, (project, { json }) => {
        project.runs.delete(runIds);
        if (json) printJson({ deleted: runIds });
        else print(`Deleted ${counted(runIds.length, "run")}.`);
      }),
    );
}
