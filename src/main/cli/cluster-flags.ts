import { InvalidArgumentError, Option as Flag, type Command } from "commander";
import { readdirSync } from "node:fs";
import path from "node:path";
import type { InputFile } from "../../core/formats/dataset";
import { InputError } from "../../core/input-error";
import { counted, listed } from "../../core/wording";
import { JOB_SCRIPT, RESOURCE_FORMS, type Resources } from "../cluster/job-script";
import { readShards } from "../cluster/merge";
import { planOf } from "../cluster/plan";
import { shardsOf } from "../cluster/shard";
import { writeJob } from "../cluster/submit";
import { withFileFaults } from "../file-faults";
import type { Work } from "../jobs/work";
import type { Project } from "../store/project";
import type { NewRun, StoredRun } from "../store/runs";
import { pathName } from "./flags";
import { globalFlags } from "./global-flags";
import { prepareFolder } from "./output-files";
import { print, printJson, tell, warn } from "./terminal";

/** A shard's chains come in eights, so more cores would mostly idle. */
const USUAL_MOST_CPUS = 8;

interface ClusterFlags extends Omit<Resources, "cpus"> {
  cluster?: string;
  submit: boolean;
}

const resourceFlag = (name: keyof typeof RESOURCE_FORMS, help: string, example: string) =>
  new Flag(`--${name} <${name.toUpperCase()}>`, `${help}, such as ${example}.`).argParser(
    (text) => {
      if (RESOURCE_FORMS[name].test(text)) return text;
      throw new InvalidArgumentError(`Write it as sbatch takes it, such as ${example}.`);
    },
  );

/** The returned function gives the folder to send the run to, if one was named. */
export function addClusterFlags(command: Command): () => string | undefined {
  const folderFlag = new Flag(
    "--cluster <DIR>",
    "Write the run there as a job array, and submit it.",
  )
    .argParser(pathName)
    .conflicts(["out", "output", "then"]);
  const others = [
    new Flag("--no-submit", "Only write the folder."),
    resourceFlag("partition", "The partition", "long"),
    resourceFlag("account", "The account to charge", "genetics"),
    resourceFlag("time", "Each shard's time limit", "2:00:00"),
    resourceFlag("memory", "Each shard's memory", "4G"),
  ];
  for (const flag of [folderFlag, ...others])
    command.addOption(flag.helpGroup("On a Slurm cluster:"));
  return () => {
    const { cluster } = command.opts<ClusterFlags>();
    const stray = others.find(
      (flag) => command.getOptionValueSource(flag.attributeName()) === "cli",
    );
    if (cluster !== undefined || stray === undefined) return cluster;
    throw new InputError({
      cause: `${stray.long} applies only to a run on a cluster`,
      remedy: "Add --cluster DIR, or leave it out.",
    });
  };
}

export interface ClusterRun {
  folder: string;
  work: Work;
  run: Omit<NewRun, "datasetId">;
  files: InputFile[];
  /** Stores the run. It is called only once Slurm has taken the job. */
  begin(): StoredRun;
}

export function sendToCluster(command: Command, project: Project, request: ClusterRun): void {
  const { folder, work, run, files, begin } = request;
  const { submit, partition, account, time, memory } = command.opts<ClusterFlags>();
  const { json, threads } = globalFlags(command);
  const cpus = command.optsWithGlobals().threads ?? Math.min(threads, USUAL_MOST_CPUS);
  const resources = { cpus, partition, account, time, memory };
  const shards = shardsOf(work).length;
  prepareFolder(folder);
  const jobId = writeJob({ folder, plan: planOf(run, files), shards, resources, submit });
  const { runId, seed, inputWarnings: warnings } = begin();
  project.clusterFolders.set(runId, path.resolve(folder));
  project.runs.end(runId, { status: "interrupted" });

  if (json) printJson({ runId, seed, shards, jobId, warnings });
  else {
    const where = `Run ${runId}, with seed ${seed}, is in ${folder} as ${counted(shards, "shard")}.`;
    const job = jobId
      ? `It is Slurm job ${jobId}.`
      : `Submit it there with \`sbatch ${JOB_SCRIPT}\`.`;
    print(`${where} ${job}\nWhen they have ended, \`demarc runs resume ${runId}\` merges them.`);
  }
  warn(warnings);
}

/** The returned function records the folder that was named, if any. */
export function addMovedFolderFlag(command: Command): (project: Project, runId: number) => void {
  command.option("--cluster <DIR>", "Where the run's shards are, if they were moved.", pathName);
  return (project, runId) => {
    const { cluster } = command.opts<ClusterFlags>();
    if (cluster === undefined) return;
    withFileFaults(cluster, () => readdirSync(cluster));
    project.clusterFolders.set(project.runs.get(runId).runId, path.resolve(cluster));
  };
}

/** Says before a merge what the shards have left undone, since that may take long on this machine. */
export function tellOfShards(project: Project, run: StoredRun, work: Work): void {
  const folder = project.clusterFolders.get(run.runId);
  if (folder === undefined) return;
  const readers = readShards(project, run, work, folder);
  for (const reader of readers) reader.close();
  const unfinished = readers.flatMap(({ milestones }, shard) =>
    !milestones.has("done") || (milestones.has("finishing") && !milestones.has("finished"))
      ? String(shard)
      : [],
  );
  tell(`Merging ${counted(readers.length, "shard")} from ${folder}`);
  if (!readers.some(({ isOfPlan }) => isOfPlan)) {
    warn([
      "Nothing there comes from this run and this build of Demarc, so all is computed here. If the folder was moved, name it with --cluster DIR. If Demarc was updated, merge with the build that ran the shards.",
    ]);
  } else if (unfinished.length > 0) {
    const which = `${unfinished.length === 1 ? "shard" : "shards"} ${listed(unfinished)}`;
    warn([`The work of ${which} is missing or unfinished. What is lacking is computed here.`]);
  }
}
