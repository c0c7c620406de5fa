import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";

const root = path.resolve(import.meta.dirname, "../..");
const GNU_TIME = "/usr/bin/time";

/** A folder for this benchmark's files, removed when it ends. */
export const scratch = mkdtempSync(path.join(tmpdir(), "demarc-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** Real data and reference values lie beside the checkout. */
export function shared(relative) {
  const file = path.resolve(root, "../shared", relative);
  if (!existsSync(file)) throw new Error(`This benchmark needs ${file}`);
  return file;
}

export const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

/** Runs a whole process. Its peak memory and CPU time are known where GNU time is installed. */
export function timed(command, args) {
  const memoryFile = path.join(scratch, "peak-memory");
  const measured = process.platform === "linux" && existsSync(GNU_TIME);
  const line = [
    ...(measured ? [GNU_TIME, "-f", "%M %U %S", "-o", memoryFile] : []),
    command,
    ...args,
  ];
  const start = performance.now();
  const run = spawnSync(line[0], line.slice(1).map(String), {
    encoding: "utf8",
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - start) / 1000;
  if (run.status !== 0) throw new Error(`${line.join(" ")} failed: ${run.error ?? run.stderr}`);
  const [kilobytes, user, system] = measured
    ? readFileSync(memoryFile, "utf8").split(" ").map(Number)
    : [NaN, seconds, 0];
  return { seconds, cpuSeconds: user + system, megabytes: kilobytes / 1024, stdout: run.stdout };
}

/** The built command, start-up and storing included. */
export function demarc(...args) {
  const project = path.join(scratch, "bench.demarc");
  const launcher = path.join(root, "bin/demarc.js");
  const { stdout, ...cost } = timed(process.execPath, [
    launcher,
    ...args,
    "--json",
    "--project",
    project,
  ]);
  return { ...cost, result: JSON.parse(stdout) };
}
