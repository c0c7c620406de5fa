import { Argument, type Command } from "commander";
import path from "node:path";
import type { Progress } from "../../core/analyses/analysis";
import { InputError } from "../../core/input-error";
import { counted } from "../../core/wording";
import { identityOf, readPlan } from "../cluster/plan";
import { runShard, shardsOf, type Tally } from "../cluster/shard";
import { workFromFiles } from "../jobs/work";
import { runnerFor } from "./compute-run";
import { wholeNumber } from "./flags";
import { globalFlags } from "./global-flags";
import { showProgress } from "./progress-line";
import { print, printJson, tell } from "./terminal";

const inWords = ({ computed, reused, seconds }: Tally) =>
  `${counted(computed, "piece")} computed and ${reused} reused, in ${seconds.toFixed(1)} s`;

/** It handles no signal: each piece is in the file as soon as it exists, so dying at once is safe. */
export function addShardCommand(program: Command): void {
  const command = program
    .command("shard")
    .description("Compute one shard of a run on a cluster; job.sh calls this")
    .argument("<PLAN>", "The run's .plan file, in the folder that --cluster wrote.")
    .addArgument(new Argument("<N>", "The shard's number, from 0.").argParser(wholeNumber(0)));

  command.action(async (file: string, index: number) => {
    const { json, threads } = globalFlags(command);
    const plan = readPlan(file);
    const work = await workFromFiles(plan, plan.files);
    const shards = shardsOf(work);
    if (index >= shards.length) {
      throw new InputError({
        file,
        cause: `this run has ${counted(shards.length, "shard")}, and none is number ${index}`,
        remedy: `Give a number from 0 to ${shards.length - 1}.`,
      });
    }
    tell(`Shard ${index}: ${shards[index].name}, on ${counted(threads, "core")}.`);
    const runner = (await runnerFor(threads))({ ...work, seed: plan.seed });
    let latest: Progress = { fraction: 0, message: "Starting" };
    const stopShowing = showProgress(() => ({ ...latest, secondsLeft: null }));
    try {
      const { own, rest } = await runShard({
        folder: path.dirname(file),
        identity: identityOf(plan),
        index,
        work,
        runner,
        progress: (progress) => (latest = progress),
      });
      if (json) return printJson({ shard: index, own, rest });
      print(`Done: ${inWords(own)}.`);
      if (rest !== null) print(`As the last shard it finished the run: ${inWords(rest)}.`);
    } finally {
      stopShowing();
      await runner.close();
    }
  });
}
