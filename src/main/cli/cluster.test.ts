import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, renameSync, rmSync, statSync, truncateSync } from "node:fs";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { cats, checkout, scratchCommandLine, startProgram } from "../testing/command";
import { eventually } from "../testing/scratch";

const AWKWARD = "it's a $job";
const numbersOf = ({ runId: _runId, ...rest }: { runId: number }) => rest;
const isInstalled = (program: string) =>
  `${process.env.PATH}:/usr/sbin`.split(":").some((bin) => existsSync(path.join(bin, program)));

test.skipIf(process.platform === "win32")("job.sh runs shards without Slurm", async () => {
  const { folder, options, run, json } = scratchCommandLine();
  const analysis = ["structure", cats, "--k", "1-3", "--method", "ti", "--rungs", "3"];
  analysis.push("--samples", "50", "--seed", "3", "--threads", "1");
  const sent = await json(...analysis, "--cluster", AWKWARD, "--no-submit", "--time", "1-12");
  expect(sent).toMatchObject({ runId: 1, shards: 2, jobId: null });
  const script = readFileSync(path.join(folder, AWKWARD, "job.sh"), "utf8");
  expect(script).toMatch(/^#SBATCH --array=0-1$[^]*^#SBATCH --time=1-12$/m);

  const moved = path.join(folder, `moved ${AWKWARD}`);
  renameSync(path.join(folder, AWKWARD), moved);
  const env = { ...options.env, SLURM_ARRAY_TASK_ID: "0", SLURM_CPUS_PER_TASK: "1" };
  expect(await startProgram("bash", ["job.sh"], { cwd: moved, env }).ended).toMatchObject({
    status: 0,
  });
  const merged = await run("runs", "resume", "1", "--cluster", moved, "--json", "--threads", "1");
  expect(merged.stderr).toContain("The work of shard 1 is missing");
  expect(numbersOf(JSON.parse(merged.stdout))).toEqual(numbersOf(await json(...analysis)));
});

test("a job that cannot be submitted leaves nothing behind", async () => {
  const { folder, options, run, json } = scratchCommandLine();
  Object.assign(options.env, { PATH: folder });
  const [absent, malformed] = await Promise.all([
    run("structure", cats, "--cluster", "job"),
    run("structure", cats, "--cluster", "job", "--memory", "4G\necho"),
  ]);
  expect(absent).toMatchObject({ status: 2, stderr: expect.stringContaining("--no-submit") });
  expect(malformed).toMatchObject({ status: 2, stderr: expect.stringContaining("such as 4G") });
  expect([existsSync(path.join(folder, "job/job.sh")), await json("runs", "list")]).toEqual([
    false,
    [],
  ]);
});

test.runIf(["sbatch", "slurmctld", "slurmd", "munged"].every(isInstalled))(
  "real Slurm gives the local numbers after a requeue, a lost file and a cut one",
  async () => {
    const { folder, options, run, json } = scratchCommandLine();
    const script = path.join(checkout, "scripts/local-slurm.sh");
    const slurm = startProgram(script, ["sh", "-c", 'echo "$SLURM_CONF"; cat'], options);
    onTestFinished(async () => {
      slurm.child.stdin.end();
      await slurm.ended;
    });
    await eventually(() => slurm.printed.stdout.endsWith("\n") || slurm.child.exitCode !== null);
    expect(slurm.printed.stdout, slurm.printed.stderr).toContain("slurm.conf");
    Object.assign(options.env, { SLURM_CONF: slurm.printed.stdout.trim() });
    const ask = (program: string, ...args: string[]) => {
      const { status, stdout, stderr } = spawnSync(program, args, { ...options, encoding: "utf8" });
      expect(status, stderr).toBe(0);
      return stdout;
    };

    const analysis = ["structure", cats, "--k", "1-4", "--seed", "3", "--threads", "1"];
    const resources = ["--partition", "local", "--time", "10", "--memory", "1G"];
    const { jobId } = await json(...analysis, "--cluster", AWKWARD, ...resources);
    expect(ask("scontrol", "show", "job", `${jobId}_0`)).toMatch(
      /TimeLimit=00:10:00[^]*MinMemoryNode=1G/,
    );
    const inFolder = (name: string) => path.join(folder, AWKWARD, name);
    const sizeOf = (name: string) => statSync(inFolder(name), { throwIfNoEntry: false })?.size ?? 0;
    await eventually(() => sizeOf("shard-0.pieces") > 1000);
    ask("scontrol", "requeue", `${jobId}_0`);
    await json("structure", cats, "--k", "1", "--cluster", "100%a\\b", "--threads", "1");
    const local = numbersOf(await json(...analysis));
    await eventually(() => ask("squeue", "--noheader") === "");
    expect(readFileSync(inFolder("shard-0.log"), "utf8")).toMatch(
      /REQUEUE[^]*Done: .* and [1-9]\d* reused/,
    );
    expect(readFileSync(path.join(folder, "100%a\\b/shard-0.log"), "utf8")).toContain("Done");

    const mergeCopy = async (name: string) => {
      await json("project", "copy", name);
      const { stdout, stderr } = await run("runs", "resume", "1", "--json", "--project", name);
      expect(numbersOf(JSON.parse(stdout))).toEqual(local);
      return stderr;
    };
    expect(await mergeCopy("whole.demarc")).not.toContain("unfinished");
    rmSync(inFolder("shard-2.pieces"));
    truncateSync(inFolder("shard-1.pieces"), sizeOf("shard-1.pieces") >> 1);
    expect(await mergeCopy("damaged.demarc")).toContain("shards 1 and 2");
  },
);
