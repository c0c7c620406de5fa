import Sqlite from "better-sqlite3";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { analyses } from "../../core/analyses";
import type { Settings } from "../../core/options";
import { resultText, study } from "../../testing/structure-results";
import { examplesFolder } from "../installation";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import { checkout, scratchCommandLine, startProgram } from "../testing/command";
import { scratchProject } from "../testing/scratch";
import { prepareContinuation } from "./continuation";
import { Job } from "./job";
import type { OpenTaskRunner } from "./task-runner";
import { onThisThread } from "./this-thread";
import { reloadWork, type Work } from "./work";

const files = {
  "map.csv": "a,a,b,b\na,a,b,b\na,b,b,a\n",
  "points.csv": "x,y\n1,1\n2,5\n1,8\n4,3\n5,7\n7,1\n8,5\n8,8\n",
  "lengths.csv": "length\n1.1\n1.4\n0.9\n1.2\n2.6\n4.1\n3.8\n4.4\n",
  ...Object.fromEntries(
    study({ 2: [-80, -81], 3: [-70, -72] }).map((run) => [`${run.seed}_f`, resultText(run)]),
  ),
};

/** A command, in which @ is the examples' folder; the pieces saved before the kill; a further goal. */
const cases: [command: string, saved: number, further?: Settings][] = [
  ["structure @nancycats.str --k 2 --budget 2000 --precision 0.01", 12, { budget: "12000" }],
  ["structure @nancycats.str --k 2 --method ti --rungs 3 --samples 20", 1, { samples: "40" }],
  ["pca @islands.str --draws 100", 2, { draws: "150" }],
  ["stock @catch.str --baseline @rivers.str --draws 100", 2, { draws: "150" }],
  ["stock @catch.str --baseline @rivers.str --draws 100 --method mcmc", 7, { draws: "300" }],
  ["import 20_f 21_f 30_f 31_f", 1],
  [
    "strauss points.csv --window 0,9,0,9 --radius 1 --beta-max 0.3 --sampler exchange --iterations 200 --simulations 0",
    14,
    { iterations: "300" },
  ],
  ["quadrat @swedishpines.csv --window 0,96,0,100", 0],
  ["lattice map.csv --no-field --effective-draws 100", 20, { effectiveDraws: "200" }],
  ["mixture lengths.csv --components 2 --method cells --draws 100", 5, { draws: "200" }],
  ["simulate genotypes", 0],
  ["simulate strauss --beta 100 --gamma 0.5 --radius 0.05 --window 0,1,0,1 --draws 600", 1],
  ["simulate lattice --size 8x8 --labels 2 --beta 0.4", 0],
];

test.each(analyses.map(({ id }) => id))("%s has a case, and one for its goals", (id) => {
  const own = cases.filter(([command]) => command.startsWith(id));
  expect(own).not.toEqual([]);
  const { goals } = analyses.find((analysis) => analysis.id === id)!;
  expect(own.some(([, , further]) => further)).toBe(goals !== undefined);
});

async function killAfter(saved: number, command: string): Promise<string> {
  const { folder, projectFile, options } = scratchCommandLine();
  for (const [name, text] of Object.entries(files)) writeFileSync(path.join(folder, name), text);
  const killer = pathToFileURL(path.join(checkout, "src/main/testing/kill-while-saving.js")).href;
  const words = command.split(" ").map((word) => word.replace("@", examplesFolder + path.sep));
  const args = ["--import", killer, path.join(checkout, "bin/demarc.js"), ...words];
  const env = { ...options.env, KILL_AFTER: String(saved) };
  const { child, ended } = startProgram(
    process.execPath,
    [...args, "--threads", "1", "--seed", "1"],
    { ...options, env },
  );
  const { stderr } = await ended;
  expect(child.signalCode, stderr).toBe("SIGKILL");
  return projectFile;
}

async function compute(project: Project, run: StoredRun, work: Work) {
  const keys: string[] = [];
  const noting: OpenTaskRunner = (context) => {
    const runner = onThisThread(context);
    return { close: runner.close, run: (call) => (keys.push(call.key), runner.run(call)) };
  };
  const findings = await new Job(project, run, work, noting).finished;
  return { result: findings!.result, keys };
}

describe.skipIf(process.platform === "win32")("killed inside a transaction", () => {
  test.each(cases)(
    "%s resumes to the undisturbed numbers, and redoes nothing",
    async (command, saved, further) => {
      const file = await killAfter(saved, command);
      const project = scratchProject(file);
      const { runs } = project;
      const killed = runs.get(1);
      expect(killed.status).toBe("interrupted");
      const database = new Sqlite(file);
      expect(database.pragma("integrity_check", { simple: true })).toBe("ok");
      const stored = database.prepare<[], string>("SELECT key FROM pieces").pluck().all();
      database.close();
      expect(stored).toHaveLength(saved);

      const work = await reloadWork(project, killed);
      const resumed = await compute(project, runs.resume(1), work);
      const computed = [...stored, ...resumed.keys];
      let last = { runId: 1, result: resumed.result };
      if (further !== undefined) {
        const next = prepareContinuation(project, runs.get(1), work, further);
        const { keys, result } = await compute(project, next.begin(), next.work);
        expect(keys).not.toEqual([]);
        expect(result).not.toEqual(resumed.result);
        expect(runs.result(1)).toEqual(resumed.result);
        computed.push(...keys);
        last = { runId: 2, result };
      }

      // In one sitting, with no stored piece to go on from.
      const again = runs.begin(runs.get(last.runId));
      const undisturbed = await compute(project, again, await reloadWork(project, again));
      expect(last.result).toEqual(undisturbed.result);
      expect(computed.sort()).toEqual(undisturbed.keys.sort());
    },
  );
});
