import type { Command } from "commander";
import { weighingTable } from "../../core/analyses/bayes-factors";
import { loadFinishedRun } from "../jobs/finished-run";
import { weighRuns } from "../jobs/weigh-runs";
import { reloadWork } from "../jobs/work";
import type { Project } from "../store/project";
import { wholeNumber } from "./flags";
import { withProject } from "./global-flags";
import { formatTable, print, printJson, warn } from "./terminal";

async function load(project: Project, runId: number) {
  const run = project.runs.get(runId);
  const work = await reloadWork(project, run);
  return { work, finished: await loadFinishedRun(project, run, work) };
}

export function addCompareCommand(runs: Command): void {
  runs
    .command("compare")
    .description("Give the Bayes factor between the models of two runs on the same data")
    .argument("<ID>", "A run's number in `demarc runs list`.", wholeNumber(0))
    .argument("<OTHER>", "The run to compare it with.", wholeNumber(0))
    .action((first: number, second: number) =>
      withProject(runs, async (project, { json }) => {
        const weighing = weighRuns(await load(project, first), await load(project, second));
        warn(weighing.warnings);
        if (json) return printJson({ runIds: [first, second], ...weighing });
        const table = weighingTable(weighing, [first, second]);
        print(weighing.headline);
        if (table) print(`\n${table.title}\n${formatTable(table)}`);
      }),
    );
}
