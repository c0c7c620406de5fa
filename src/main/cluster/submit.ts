import { spawnSync } from "node:child_process";
import { existsSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { InputError } from "../../core/input-error";
import { withFileFaults } from "../file-faults";
import { launcherFile } from "../installation";
import { JOB_SCRIPT, jobScript, sbatchOptions, type Resources } from "./job-script";
import { encodePlan, planFileName, type Plan } from "./plan";

/** Returns the job's id. Options are given again, since SBATCH_ variables outrank a script's. */
function sbatch(folder: string, options: string[]): string {
  const { status, stdout, stderr, error } = spawnSync(
    "sbatch",
    ["--parsable", ...options, JOB_SCRIPT],
    { cwd: folder, encoding: "utf8" },
  );
  if (error !== undefined) {
    throw new InputError({
      cause: `Slurm's sbatch could not be started here (${error.message})`,
      remedy: "Run this on the cluster's login node, or add --no-submit to write the folder only.",
    });
  }
  if (status !== 0) {
    throw new InputError({
      cause: `Slurm refused the job: ${stderr.trim().replace(/\s*\n\s*/g, "; ")}`,
      remedy: "Change --partition, --account, --time, --memory or --threads to suit the cluster.",
    });
  }
  // It prints "ID" or "ID;CLUSTER", perhaps after a site's own notices.
  return stdout.trim().split("\n").at(-1)!.split(";")[0];
}

export interface Submission {
  folder: string;
  plan: Plan;
  shards: number;
  resources: Resources;
  submit: boolean;
}

/** Writes a run to a folder as a job array. Returns Slurm's id for it, or null if not submitted. */
export function writeJob({ folder, plan, shards, resources, submit }: Submission): string | null {
  const planFile = planFileName(plan);
  const [scriptPath, planPath] = [JOB_SCRIPT, planFile].map((name) => path.join(folder, name));
  if (existsSync(scriptPath)) {
    throw new InputError({
      file: folder,
      cause: `this folder already holds a ${JOB_SCRIPT}`,
      remedy: "Give each run a folder of its own.",
    });
  }
  const realFolder = realpathSync(folder);
  const options = sbatchOptions(realFolder, shards, resources);
  const programs = { node: process.execPath, launcher: launcherFile };
  const script = jobScript({ options, folder: realFolder, planFile, ...programs });
  try {
    withFileFaults(folder, () => {
      writeFileSync(planPath, encodePlan(plan));
      writeFileSync(scriptPath, script, { mode: 0o755 });
    });
    return submit ? sbatch(folder, options) : null;
  } catch (error) {
    // So that the mended command can use the same folder.
    for (const file of [scriptPath, planPath]) rmSync(file, { force: true });
    throw error;
  }
}
