// Listing and opening runs in a project of 1,000 against one of 100, by command and in the app.
import Sqlite from "better-sqlite3";
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { createInterface } from "node:readline";
import { median, printTable } from "./lib/report.js";
import { scratch, timed } from "./lib/run.js";

const SIZES = [100, 1000];
const TARGET = 2;

const root = path.resolve(import.meta.dirname, "..");
const launcher = path.join(root, "bin/demarc.js");
const command = (project, ...args) =>
  timed(process.execPath, [launcher, ...args, "--json", "--project", project]);

/** One real run, repeated with its result and pieces. */
function projectOf(size) {
  const project = path.join(scratch, `${size}.demarc`);
  const cats = path.join(root, "resources/examples/nancycats.str");
  command(project, "structure", cats, "--k", "1-3", "--precision", 1, "--seed", 1);
  const database = new Sqlite(project);
  for (const [table, id] of [
    ["runs", "id"],
    ["results", "run_id"],
    ["pieces", "run_id"],
  ]) {
    const columns = database.pragma(`table_info(${table})`).map(({ name }) => name);
    const values = columns.map((name) => (name === id ? "?" : name));
    const repeat = database.prepare(
      `INSERT INTO ${table} SELECT ${values} FROM ${table} WHERE ${id} = 1`,
    );
    database.transaction(() => {
      for (let runId = 2; runId <= size; runId++) repeat.run(runId);
    })();
  }
  database.close();
  return project;
}

async function serve(project) {
  const args = [launcher, "serve", "--no-open", "--project", project];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "ignore"] });
  process.on("exit", () => child.kill());
  const { origin, searchParams } = new URL((await once(createInterface(child.stdout), "line"))[0]);
  const headers = { authorization: `Bearer ${searchParams.get("token")}` };
  async function get(route) {
    const answer = await fetch(`${origin}/api/${route}`, { headers });
    if (!answer.ok) throw new Error(`${route} answered ${answer.status}`);
    await answer.json();
  }
  return { project, get, child };
}

const sides = [];
for (const size of SIZES) sides.push({ size, ...(await serve(projectOf(size))) });

// Another run each time, since the service remembers the last.
const actions = {
  "runs list": ({ project }) => command(project, "runs", "list"),
  "runs show": ({ project, size }, turn) => command(project, "runs", "show", size - turn),
  "the app's history": ({ get }) => get("runs?offset=0&limit=20"),
  "a run in the app": ({ get, size }, turn) => get(`runs/${size - turn}`),
};
const rows = [];
for (const [action, act] of Object.entries(actions)) {
  const times = sides.map(() => []);
  // In alternation, so that a change in the machine's load falls on both.
  for (let turn = 0; turn < 15; turn++) {
    for (const [at, side] of sides.entries()) {
      const began = performance.now();
      await act(side, turn);
      times[at].push(performance.now() - began);
    }
  }
  const [small, large] = times.map(median);
  const ratio = large / small;
  rows.push({ action, "100 runs": small, "1,000 runs": large, ratio, met: ratio <= TARGET });
}
for (const { child } of sides) {
  child.kill();
  await once(child, "close");
}
printTable("Median milliseconds", rows);
