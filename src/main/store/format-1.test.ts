import Sqlite from "better-sqlite3";
import { chmodSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { bundleArchives } from "../export/bundles";
import { attachmentFiles, exportFiles } from "../export/report-files";
import { prepareContinuation } from "../jobs/continuation";
import { loadFinishedRun } from "../jobs/finished-run";
import { Job } from "../jobs/job";
import { onThisThread } from "../jobs/this-thread";
import { reloadWork } from "../jobs/work";
import { scratchFile, scratchProject } from "../testing/scratch";

/** Written by the build of commit 838b4ac: a finished run of each of its analyses. */
const stored = gunzipSync(
  readFileSync(path.join(import.meta.dirname, "fixtures/format-1.demarc.gz")),
);

function unpacked(change = ""): string {
  const file = scratchFile();
  writeFileSync(file, stored);
  const database = new Sqlite(file);
  expect(database.pragma("user_version", { simple: true })).toBe(1);
  database.exec(change).close();
  return file;
}

test.each([
  [1, "simulate genotypes"],
  [2, "simulate strauss"],
  [3, "structure"],
  [4, "strauss"],
  [5, "mixture"],
])("run %i, of %s, gives its stored answer and all its exports", async (runId, analysis) => {
  const file = unpacked();
  const database = new Sqlite(file);
  const json = database.prepare("SELECT result FROM results WHERE run_id = ?").pluck().get(runId);
  database.close();
  const project = scratchProject(file);
  expect(project.runs.result(runId)).toEqual(JSON.parse(json as string));
  const run = project.runs.get(runId);
  expect(run).toMatchObject({ analysis, status: "done" });
  const finished = await loadFinishedRun(project, run);
  const { report, bundles } = finished;
  const numbersIn = (text: string) => text.match(/\d+(\.\d+)?/g)!;
  const quoted = numbersIn(run.headline!);
  // That short run's errors are too large for its percentages to be quoted.
  const kept = analysis === "structure" ? quoted.slice(0, 1) : quoted;
  expect(numbersIn(report.headline)).toEqual(expect.arrayContaining(kept));
  const files = [
    ...exportFiles(report, finished),
    ...attachmentFiles(report),
    ...bundleArchives(bundles),
  ];
  expect(files.map(({ name }) => name)).toContain("methods.txt");
  // Pictures and PDFs are slow, and are made from the SVG.
  for (const file of files.filter(({ name }) => !/\.(png|pdf)$/.test(name))) {
    const contents = await file.contents();
    expect(contents.length, file.name).toBeGreaterThan(0);
    if (typeof contents === "string")
      expect(contents, file.name).not.toMatch(/\b(undefined|NaN)\b/);
  }
});

test("points in degrees stay as they were analysed, and are not projected", async () => {
  const project = scratchProject(unpacked());
  const { report, command } = await loadFinishedRun(project, project.runs.get(6));
  expect(report.headline).toContain("0.001 units");
  expect(command).toContain("--coordinates planar");
});

test("a read-only one opens without being upgraded", () => {
  const file = unpacked();
  chmodSync(file, 0o444);
  const before = readFileSync(file);
  expect(scratchProject(file).runs.list()).toHaveLength(6);
  expect(readFileSync(file).equals(before)).toBe(true);
});

test("its pieces are never used, though the version is the same", async () => {
  // A piece that is read now cannot be decoded.
  const project = scratchProject(
    unpacked(`UPDATE pieces SET piece = x'';
      UPDATE runs SET status = 'running' WHERE id = 1; DELETE FROM results WHERE run_id = 1`),
  );
  const { runs } = project;
  await new Job(project, runs.resume(1), await reloadWork(project, runs.get(1)), onThisThread)
    .finished;
  const mixture = runs.get(5);
  const more = prepareContinuation(project, mixture, await reloadWork(project, mixture), {
    draws: "150",
  });
  await new Job(project, more.begin(), more.work, onThisThread).finished;
  expect(runs.get(1).status).toBe("done");
  expect(runs.result(7)).toMatchObject({ fits: [{ draws: 150 }, { draws: 150 }] });
});
