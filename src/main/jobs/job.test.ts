import { rmSync } from "node:fs";
import path from "node:path";
import { build } from "vite";
import { beforeAll, describe, expect, test } from "vitest";
import type { Analysis, Task } from "../../core/analyses/analysis";
import { InputError } from "../../core/input-error";
import { seededRng } from "../../core/numerics/random";
import { parseOptions, type Settings } from "../../core/options";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import { dice, diceFault } from "../testing/dice";
import { eventually, newRun, scratchProject } from "../testing/scratch";
import { Job } from "./job";
import { WorkerDeath, type OpenTaskRunner } from "./task-runner";
import { onThisThread } from "./this-thread";
import { onThreads } from "./thread-pool";

// Inside the checkout, where the worker can find Piscina.
const outDir = path.resolve("node_modules/.cache", `dice-worker-${process.pid}`);
const onWorkers = onThreads(3, path.join(outDir, "worker.mjs"));

beforeAll(async () => {
  await build({
    configFile: false,
    logLevel: "error",
    build: {
      ssr: path.join(import.meta.dirname, "../testing/dice-worker.ts"),
      outDir,
      rolldownOptions: { output: { entryFileNames: "worker.mjs" } },
    },
  });
  return () => rmSync(outDir, { recursive: true });
});

function jobFor(project: Project, run: StoredRun, runner: OpenTaskRunner): Job {
  const options = parseOptions(dice.options, run.settings);
  return new Job(project, run, { analysis: dice as Analysis, data: null, options }, runner);
}

function start(settings: Settings, runner: OpenTaskRunner) {
  const project = scratchProject();
  const job = jobFor(project, project.runs.begin(newRun({ settings, seed: 7 })), runner);
  return { project, job };
}

function trueTotals(rounds: number): number[] {
  return ["ann", "bob", "cy", "di"].map((player) => {
    let total = 0;
    for (let round = 0; round < rounds; round++) {
      total += seededRng(7, `${player}/${round}`).uniform();
    }
    return total;
  });
}

describe.each([
  ["this thread", onThisThread],
  ["three workers", onWorkers],
])("on %s", (_, runner) => {
  test("each task is seeded by its key, and the result is stored", async () => {
    const { project, job } = start({}, runner);
    const findings = await job.finished;
    expect(findings?.result).toEqual({ totals: trueTotals(5), warnings: [] });
    expect(project.runs.result(1)).toEqual(findings?.result);
    expect(project.runs.get(1)).toMatchObject({
      status: "done",
      headline: `The best total is ${Math.max(...trueTotals(5))}.`,
    });
  });

  test("a run shows progress and partial results, saves as it goes, and can be cancelled", async () => {
    const { project, job } = start({ rounds: "1e9" }, runner);
    expect(job.partialFindings()).toBeNull();
    await eventually(() => project.pieces.find(1, "ann/0"));
    expect(job.progress.fraction).toBeGreaterThan(0);
    expect(job.partialFindings()?.report.headline).toMatch(/best total/);
    job.stop("cancelled");
    expect(await job.finished).toBeNull();
    expect(project.runs.get(1).status).toBe("cancelled");
  });

  test.each(["task-fault", "conduct-fault"])("a %s stays an InputError", async (trouble) => {
    const { project, job } = start({ trouble }, runner);
    await expect(job.finished).rejects.toBeInstanceOf(InputError);
    await expect(job.finished).rejects.toHaveProperty("fault", diceFault);
    expect(project.runs.get(1)).toMatchObject({
      status: "failed",
      error: "dice.txt, line 3: a die is loaded. Swap it.",
    });
  });

  test.each([
    ["task-bug", /fell off the table/],
    ["key-twice", /used twice/],
  ])("a %s fails the run, without blaming the user", async (trouble, message) => {
    const { project, job } = start({ trouble }, runner);
    await expect(job.finished).rejects.toThrow(message);
    await expect(job.finished).rejects.not.toBeInstanceOf(InputError);
    expect(project.runs.get(1).status).toBe("failed");
  });
});

test.each([
  ["in a task", onWorkers],
  ["as it starts", onThreads(3, path.join(outDir, "absent.mjs"))],
])("a worker that dies %s leaves the run interrupted", async (_, runner) => {
  const { project, job } = start({ trouble: "worker-death" }, runner);
  await expect(job.finished).rejects.toBeInstanceOf(WorkerDeath);
  expect(project.runs.get(1)).toMatchObject({
    status: "interrupted",
    error: expect.stringContaining("thread died"),
  });
});

test("a continuation that uses a key again gets a new piece, for its own input", async () => {
  const echo: Task<unknown, unknown, unknown> = {
    name: "echo",
    run: (_, input, rng) => [input, rng.word()],
  };
  const analysis: Analysis = {
    ...(dice as Analysis),
    tasks: [echo],
    async conduct(run) {
      const pieces: unknown[] = [];
      const add = async (options: unknown) => {
        pieces.push(await run.perform(echo, "same", options));
        return { totals: [], warnings: [], pieces };
      };
      run.offerMore?.(add);
      return add(run.options);
    },
  };
  const project = scratchProject();
  const work = { analysis, data: null, options: "coarse" };
  await new Job(project, project.runs.begin(newRun()), work, onThisThread).finished;
  const finer = { ...work, earlierOptions: ["coarse"], options: "fine" };
  await new Job(project, project.runs.beginAfter(1, {}), finer, onThisThread).finished;
  const { pieces } = project.runs.result(2) as unknown as { pieces: unknown[][] };
  expect(pieces.map(([input]) => input)).toEqual(["coarse", "fine"]);
  expect(pieces[0][1]).not.toBe(pieces[1][1]);
  expect(project.runs.result(1)).toMatchObject({ pieces: [pieces[0]] });
});

test("a resumed run gives the undisturbed numbers and computes nothing twice", async () => {
  const computed: string[] = [];
  const stoppingOnce: OpenTaskRunner = (context) => {
    const runner = onThisThread(context);
    return {
      close: runner.close,
      async run(call) {
        const piece = await runner.run(call);
        if (computed.push(call.key) === 9) setImmediate(() => job.stop("interrupted"));
        return piece;
      },
    };
  };
  const { project, job } = start({}, stoppingOnce);
  expect(await job.finished).toBeNull();
  expect(computed.length).toBeLessThan(20);

  const findings = await jobFor(project, project.runs.resume(1), stoppingOnce).finished;
  expect(findings?.result).toMatchObject({ totals: trueTotals(5) });
  expect(computed).toHaveLength(20);
});
