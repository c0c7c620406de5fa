// Kills commands at random moments, on one project that fills with finished runs.
import Sqlite from "better-sqlite3";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { printTable } from "./lib/report.js";
import { scratch } from "./lib/run.js";
import { scaled } from "./lib/scale.js";

const KILLS = scaled(100);
/** The launcher's child gets a second to save, and is then killed by its own watch. */
const MOST_SECONDS_OUTLIVED = 3;

const root = path.resolve(import.meta.dirname, "..");
const example = (name) => path.join(root, "resources/examples", name);
const project = path.join(scratch, "kills.demarc");
// The Node that runs npm. Where it is too old, the launcher starts a child, which is tested too.
const node = process.env.npm_node_execpath ?? process.execPath;
const map = path.join(scratch, "map.csv");
writeFileSync(map, "a,a,b,b,b,a\na,a,b,b,a,a\na,b,b,a,a,a\nb,b,b,a,a,b\n".repeat(3));

const commands = [
  [
    "structure",
    example("nancycats.str"),
    "--k",
    "2-3",
    "--precision",
    1,
    "--then",
    "precision=0.3",
  ],
  ["strauss", example("swedishpines.csv"), "--window", "0,96,0,100", "--radius", 4],
  ["mixture", example("galaxy.csv"), "--components", "1-3", "--draws", 200],
  ["stock", example("catch.str"), "--baseline", example("rivers.str"), "--draws", 20_000],
  ["pca", example("islands.str"), "--draws", 50_000],
  ["lattice", map],
  "simulate strauss --beta 100 --gamma 0.5 --radius 0.05 --window 0,1,0,1 --draws 9000".split(" "),
];

function start(...args) {
  const line = [path.join(root, "bin/demarc.js"), ...args, "--json", "--project", project];
  const child = spawn(node, line.map(String), { stdio: ["ignore", "pipe", "ignore"] });
  let printed = "";
  child.stdout.setEncoding("utf8").on("data", (text) => (printed += text));
  // The pipe closes only when every process that inherited it has ended.
  return { child, ended: once(child, "close").then(() => printed) };
}

const run = async (...args) => JSON.parse(await start(...args).ended);

/** On a connection of its own, so that each command finds the files as the last one left them. */
function query(sql, ...values) {
  const database = new Sqlite(project, { readonly: true });
  try {
    return database
      .prepare(sql)
      .pluck()
      .all(...values);
  } finally {
    database.close();
  }
}

const results = () => query("SELECT run_id || result FROM results ORDER BY run_id");
const newestRun = () => query("SELECT max(id) FROM runs")[0];

const references = [];
for (const command of commands) {
  const began = performance.now();
  const { runId: _, ...numbers } = await run(...command, "--seed", 1);
  references.push({ command, numbers, milliseconds: performance.now() - began });
}

const counts = { kills: 0, withSavedWork: 0, compared: 0 };
const faults = { damaged: 0, lostRuns: 0, wrongStatus: 0, otherNumbers: 0 };
let longestOutlived = 0;

/** Whether the command was still there to be killed. */
async function killWithin(milliseconds, args) {
  const before = results();
  const { child, ended } = start(...args, "--threads", 1 + (counts.kills % 2));
  await Promise.race([sleep(Math.random() * milliseconds), ended]);
  const killedAt = performance.now();
  child.kill("SIGKILL");
  await ended;
  if (child.signalCode !== "SIGKILL") return false;
  counts.kills++;
  longestOutlived = Math.max(longestOutlived, (performance.now() - killedAt) / 1000);
  const [{ runId, status }] = await run("runs", "list");
  if (status !== "interrupted" && status !== "done") faults.wrongStatus++;
  const pieces = query("SELECT count(*) FROM pieces WHERE run_id = ?", runId)[0];
  if (status === "interrupted" && pieces > 0) counts.withSavedWork++;
  if (query("PRAGMA integrity_check")[0] !== "ok") faults.damaged++;
  if (!isDeepStrictEqual(results().slice(0, before.length), before)) faults.lostRuns++;
  return true;
}

for (let turn = 0; counts.kills < KILLS; turn++) {
  const { command, numbers, milliseconds } = references[turn % references.length];
  const earlier = newestRun();
  await killWithin(milliseconds, [...command, "--seed", 1]);
  const runId = newestRun();
  if (runId === earlier) continue;
  const isDone = query("SELECT status FROM runs WHERE id = ?", runId)[0] === "done";
  if (!isDone && counts.kills < KILLS) await killWithin(milliseconds, ["runs", "resume", runId]);
  counts.compared++;
  const resumed = await run("runs", "resume", runId);
  if (!isDeepStrictEqual(resumed, { runId, ...numbers })) faults.otherNumbers++;
}

const isFaultless = Object.values(faults).every((count) => count === 0);
printTable("Commands killed with SIGKILL, then resumed", [
  {
    ...counts,
    ...faults,
    longestOutlived,
    met: isFaultless && longestOutlived < MOST_SECONDS_OUTLIVED,
  },
]);
