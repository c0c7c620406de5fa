import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import type { Analysis, Run, Task } from "../../core/analyses/analysis";
import { TaskChain } from "../../core/analyses/chain";
import { conduct } from "../../testing/conduct";
import { Job } from "../jobs/job";
import type { OpenTaskRunner } from "../jobs/task-runner";
import { onThisThread } from "../jobs/this-thread";
import { prepareWork, type Work } from "../jobs/work";
import { cats } from "../testing/command";
import { dice } from "../testing/dice";
import { newRun, scratchFolder, scratchProject } from "../testing/scratch";
import { identityOf, planOf } from "./plan";
import { runShard, shardsOf } from "./shard";
import { shardFileOf } from "./shard-file";

type Options = { stride: number; ballast: number };
type Walks = { ends: number[]; warnings: [] };
type WalkRun = Run<null, Options, Walks>;
type Place = { at: number; ballast: Uint8Array };

const [WALKERS, STEPS] = [[0, 1, 2], 4];

const step: Task<null, Options & { from?: Place }, { at: number; checkpoint: Place }> = {
  name: "step",
  run(_, { from, stride, ballast }, rng) {
    // A lost checkpoint silently starts the walk again, as it would a real chain.
    const at = (from?.at ?? 0) + stride * rng.uniform();
    return { at, checkpoint: { at, ballast: new Uint8Array(ballast) } };
  },
};

function walker(run: WalkRun, index: number) {
  const chain = new TaskChain<null, Place>(run, `walker${index}`);
  return async () => {
    let at = 0;
    for (let count = 0; count < STEPS; count++) {
      ({ at } = await chain.next(step, { ...run.options, from: chain.checkpoint }));
    }
    return at;
  };
}

/** All walk, and then whoever got least far walks on: a second stage that depends on every shard. */
const walks: Analysis<null, Options, Walks> = {
  ...(dice as Analysis as typeof walks),
  report: (_data, _options, { ends }) => dice.report(null, null!, { totals: ends, warnings: [] }),
  tasks: [step],
  async conduct(run) {
    const walkers = WALKERS.map((index) => walker(run, index));
    const ends = await Promise.all(walkers.map((walk) => walk()));
    const last = ends.indexOf(Math.min(...ends));
    return { ends: ends.with(last, await walkers[last]()), warnings: [] };
  },
  shards: () => WALKERS.map((index) => ({ name: "", conduct: (run) => walker(run, index)() })),
};

const walking = (changes: Partial<Options> = {}): Work => ({
  analysis: walks as Analysis,
  data: null,
  options: { stride: 1, ballast: 0, ...changes },
});

function cluster(work: Work, run = newRun()) {
  const [folder, project] = [scratchFolder(), scratchProject()];
  const computed: string[] = [];
  let allowance = Infinity;
  const counting: OpenTaskRunner = (context) => {
    const runner = onThisThread(context);
    return {
      ...runner,
      async run(call) {
        if (allowance-- <= 0) throw new Error("killed");
        computed.push(call.key);
        return runner.run(call);
      },
    };
  };
  /** Each of these returns the keys that it computed. */
  async function shard(index: number, { own = work, killedAfter = Infinity } = {}) {
    allowance = killedAfter;
    const identity = identityOf(planOf(run, []));
    const runner = counting({ ...own, seed: run.seed });
    await runShard({ folder, identity, index, work: own, runner, progress: () => {} }).catch(
      (error: Error) => expect(error.message).toBe("killed"),
    );
    return computed.splice(0);
  }
  async function allShards(own = work) {
    for (const index of shardsOf(own).keys()) await shard(index, { own });
  }
  async function merge({ seed = run.seed, from = folder, killedAfter = Infinity } = {}) {
    allowance = killedAfter;
    const begun = project.runs.begin({ ...run, seed });
    project.clusterFolders.set(begun.runId, from);
    const findings = await new Job(project, begun, work, counting).finished.catch(async () => {
      rmSync(folder, { recursive: true });
      allowance = Infinity;
      return new Job(project, project.runs.resume(begun.runId), work, counting).finished;
    });
    return { result: findings!.result, computed: computed.splice(0) };
  }
  const local = (seed = run.seed) => merge({ seed, from: scratchFolder() });
  return { shard, allShards, merge, local, fileOf: (index: number) => shardFileOf(folder, index) };
}

test("shards do their own shares in any order, and the last does the rest", async () => {
  const { shard, merge, local } = cluster(walking());
  const counts = [(await shard(2)).length, (await shard(0)).length, (await shard(1)).length];
  expect(counts).toEqual([STEPS, STEPS, 2 * STEPS]);
  expect(await merge()).toEqual({ result: (await local()).result, computed: [] });
  expect([await shard(0), await shard(1)]).toEqual([[], []]);
});

test("a killed shard carries on, in its own share and in the rest", async () => {
  const { shard, merge, local } = cluster(walking());
  const sittings = [
    await shard(0, { killedAfter: 3 }),
    await shard(0),
    await shard(1),
    await shard(2, { killedAfter: STEPS + 1 }),
    await shard(0),
    await shard(2),
  ];
  expect(sittings.map((keys) => keys.length)).toEqual([3, 1, STEPS, STEPS + 1, 0, STEPS - 1]);
  expect(await merge()).toEqual({ result: (await local()).result, computed: [] });
});

test.each([0, 2])("shard %i may be lost, cut or damaged anywhere", async (index) => {
  const { shard, allShards, merge, local, fileOf } = cluster(walking());
  const { result } = await local();
  await allShards();
  const whole = readFileSync(fileOf(index));
  // Shorter than any piece's record, so that each is hit.
  for (let at = 0; at < whole.length; at += 97) {
    for (const bytes of [whole.subarray(0, at), whole.with(at, whole[at] ^ 1)]) {
      writeFileSync(fileOf(index), bytes);
      expect((await merge()).result, `byte ${at}`).toEqual(result);
    }
  }
  rmSync(fileOf(index));
  const merged = await merge();
  expect(merged.result).toEqual(result);
  expect(merged.computed).toHaveLength(index === 2 ? 2 * STEPS : STEPS);

  writeFileSync(fileOf(index), whole.subarray(0, whole.length >> 1));
  await shard(index);
  expect(await merge()).toEqual({ result, computed: [] });
});

test("a merge that is stopped can be finished without the folder", async () => {
  const { allShards, merge, local, fileOf } = cluster(walking());
  const { result } = await local();
  await allShards();
  rmSync(fileOf(1));
  expect((await merge({ killedAfter: 1 })).result).toEqual(result);
});

test("pieces of other input or another seed are never used", async () => {
  const { allShards, merge, local } = cluster(walking());
  await allShards(walking({ stride: 2 }));
  expect(await merge()).toEqual(await local());
  await allShards();
  expect(await merge({ seed: 2 })).toEqual(await local(2));
});

test("a shard's file keeps one checkpoint for each chain", async () => {
  const ballast = 2 ** 21;
  const { shard, fileOf } = cluster(walking({ ballast }));
  const checkpoints = () => Math.floor(statSync(fileOf(0)).size / ballast);
  await shard(0, { killedAfter: STEPS - 1 });
  expect(checkpoints()).toBeLessThan(STEPS - 1);
  await shard(0);
  expect(checkpoints()).toBe(1);
});

describe("structure's shards make exactly the calls of the whole run", () => {
  const lines = readFileSync(cats, "utf8").split("\n");
  const few = (individuals: number) => Buffer.from(lines.slice(0, 2 * individuals).join("\n"));
  const replicates = { replicates: "2", replicateBurnIn: "5", replicateSamples: "10" };

  test.each([
    ["auto", 30, { k: "1-3", budget: "20000" }, 2],
    [
      "ti and heuristics",
      30,
      {
        k: "2-3",
        method: "ti",
        rungs: "3",
        burnIn: "5",
        samples: "20",
        compare: "true",
        ...replicates,
      },
      4,
    ],
    ["enumeration", 5, { k: "1-3" }, 1],
    ["variational", 30, { k: "2-3", model: "admixture", method: "variational" }, 2],
  ])("%s", async (_, individuals, settings, shards) => {
    const files = [{ name: "cats.str", bytes: few(individuals) }];
    const { work, run } = await prepareWork({
      analysis: "structure",
      files,
      reading: {},
      settings,
      seed: 1,
    });
    const { shard, merge } = cluster(work, { ...run, datasetId: null });
    expect(shardsOf(work)).toHaveLength(shards);
    const keys = [];
    for (let index = 0; index < shards; index++) keys.push(...(await shard(index)));
    // Only the search that all values of K start from is made more than once.
    expect(new Set(keys.filter((key, at) => keys.indexOf(key) < at && key !== "atoms")).size).toBe(
      0,
    );
    const result = JSON.parse(JSON.stringify(await conduct(work.analysis, work.data, settings)));
    expect(await merge()).toEqual({ result, computed: [] });
  });
});
