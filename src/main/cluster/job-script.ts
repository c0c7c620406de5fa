import { quoteForShell } from "../shell-words";

export const JOB_SCRIPT = "job.sh";

/** What each shard asks of Slurm. Whatever is absent is left to the cluster's defaults. */
export interface Resources {
  cpus: number;
  partition?: string;
  account?: string;
  time?: string;
  memory?: string;
}

/** The forms that sbatch documents. They also keep line breaks and quotes out of the script. */
export const RESOURCE_FORMS = {
  partition: /^[\w.+-]+(,[\w.+-]+)*$/,
  account: /^[\w.@+-]+$/,
  time: /^(\d+-)?\d+(:\d+){0,2}$/,
  memory: /^\d+[KMGT]?$/i,
};

/** Slurm reads a log's whole path as a pattern, and fails the job where its folder has these. */
const confusesSlurm = (folder: string): boolean => /[%\\]/.test(folder);

const OWN_LOG = `
# Slurm cannot open a log in a folder of this name.
if [ -n "\${SLURM_JOB_ID:-}" ]; then exec >>"$folder/shard-$SLURM_ARRAY_TASK_ID.log" 2>&1; fi
`;

/** @param folder Its real path. */
export function sbatchOptions(folder: string, shards: number, resources: Resources): string[] {
  const options = {
    "job-name": "demarc",
    array: `0-${shards - 1}`,
    nodes: 1,
    ntasks: 1,
    "cpus-per-task": resources.cpus,
    partition: resources.partition,
    account: resources.account,
    time: resources.time,
    mem: resources.memory,
    output: confusesSlurm(folder) ? "/dev/null" : "shard-%a.log",
    "open-mode": "append",
  };
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return [...given.map(([name, value]) => `--${name}=${value}`), "--requeue"];
}

export interface JobScript {
  options: string[];
  /** Absolute, as are `node` and `launcher`. */
  folder: string;
  planFile: string;
  node: string;
  launcher: string;
}

/** No path stands in an #SBATCH line, where the shell's quoting does not hold. */
export function jobScript({ options, folder, planFile, node, launcher }: JobScript): string {
  return `#!/bin/bash
${options.map((option) => `#SBATCH ${option}`).join("\n")}

# One shard of a Demarc run. Submit them all with: sbatch ${JOB_SCRIPT}
# Run one without Slurm with: SLURM_ARRAY_TASK_ID=0 bash ${JOB_SCRIPT}
# A shard that is started again carries on from its file.
set -eu

# Slurm runs a copy of this script, and the folder may have been moved.
for folder in "$(dirname -- "$0")" . ${quoteForShell(folder)}; do
  if [ -f "$folder/${planFile}" ]; then break; fi
done
${confusesSlurm(folder) ? OWN_LOG : ""}
# The Demarc that wrote this script, or on another machine the one on the PATH.
demarc=(${quoteForShell(node)} ${quoteForShell(launcher)})
if [ ! -x "\${demarc[0]}" ] || [ ! -f "\${demarc[1]}" ]; then demarc=(demarc); fi

exec "\${demarc[@]}" shard \${SLURM_CPUS_PER_TASK:+--threads "$SLURM_CPUS_PER_TASK"} \\
  -- "$folder/${planFile}" "\${SLURM_ARRAY_TASK_ID:?must be the number of a shard, from 0}"
`;
}
