import Sqlite from "better-sqlite3";
import { chmodSync, copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { InputError } from "../../core/input-error";
import { newRun, scratchFile, scratchFolder, scratchProject } from "../testing/scratch";
import { asStoreFault } from "./faults";
import { migrations } from "./migrations";
import { openProject } from "./project";

function withSqlite<Value>(file: string, use: (database: Sqlite.Database) => Value): Value {
  const database = new Sqlite(file);
  try {
    return use(database);
  } finally {
    database.close();
  }
}

const fileOf = (name: string, ...bytes: number[]) => ({ name, bytes: Buffer.from(bytes) });

describe("opening", () => {
  test("creates the file and its folder, in the latest format with a write-ahead log", () => {
    const file = path.join(scratchFolder(), "new", "study.demarc");
    openProject(file).close();
    const pragmas = withSqlite(file, (database) =>
      ["user_version", "journal_mode"].map((name) => database.pragma(name, { simple: true })),
    );
    expect(pragmas).toEqual([migrations.length, "wal"]);
    expect(readFileSync(file).toString("latin1", 68, 72)).toBe("DMRC");
  });

  const refused: Record<string, [make: (file: string) => unknown, message: RegExp]> = {
    "a text file": [(file) => writeFileSync(file, "cat1 1 2\n".repeat(99)), /not a Demarc project/],
    "a file of one byte": [(file) => writeFileSync(file, "\n"), /not a Demarc project/],
    "another program's database": [
      (file) => withSqlite(file, (database) => database.exec("CREATE TABLE notes (text)")),
      /not a Demarc project/,
    ],
    "a newer format": [
      (file) => {
        openProject(file).close();
        withSqlite(file, (database) => database.pragma("user_version = 99"));
      },
      /format 99, from a newer version/,
    ],
  };
  test.each(Object.entries(refused))("refuses %s and leaves it untouched", (_, [make, message]) => {
    const file = scratchFile();
    make(file);
    const before = readFileSync(file);
    expect(() => openProject(file)).toThrow(InputError);
    expect(() => openProject(file)).toThrow(message);
    expect(readFileSync(file).equals(before)).toBe(true);
    expect(readdirSync(path.dirname(file))).toEqual([path.basename(file)]);
  });

  test("refuses a folder", () => {
    expect(() => openProject(scratchFolder())).toThrow(InputError);
  });
});

describe("datasets", () => {
  test("keep their files' order, names and bytes", () => {
    const { datasets } = scratchProject();
    const files = [fileOf("z'); DROP TABLE runs;--.str", 0, 255, 13, 10), fileOf("ä.txt")];
    expect(datasets.files(datasets.add(files).datasetId)).toEqual(files);
  });

  test("are stored once, and equal bytes are shared under different names", () => {
    const file = scratchFile();
    const { datasets } = scratchProject(file);
    const ids = [fileOf("a", 1), fileOf("a", 1), fileOf("b", 1), fileOf("a", 2)].map(
      (input) => datasets.add([input]).datasetId,
    );
    expect(ids).toEqual([1, 1, 2, 3]);
    const contents = withSqlite(file, (database) =>
      database.prepare("SELECT 1 FROM contents").all(),
    );
    expect(contents).toHaveLength(2);
  });
});

describe("runs", () => {
  test("are found again after reopening, newest first", () => {
    const file = scratchFile();
    const first = openProject(file);
    const { datasetId } = first.datasets.add([fileOf("cats.str", 1)]);
    const run = newRun({ datasetId, seed: 2 ** 53 - 1, settings: { k: "1-3" } });
    first.runs.end(first.runs.begin(run).runId, { status: "done", result: { warnings: ["w"] } });
    first.runs.end(first.runs.begin(newRun()).runId, { status: "failed", error: "no luck" });
    first.close();

    const { runs } = scratchProject(file);
    expect(runs.list()).toMatchObject([
      { runId: 2, status: "failed", datasetName: null },
      { runId: 1, status: "done", datasetName: "cats.str" },
    ]);
    expect(runs.get(1)).toMatchObject(run);
    expect(runs.result(1)).toEqual({ warnings: ["w"] });
    expect(runs.get(2).error).toBe("no luck");
    expect(() => runs.get(3)).toThrow(/no run 3/);
  });

  test("are running while their owner lives, and interrupted once it is gone", () => {
    const file = scratchFile();
    const owner = openProject(file);
    const { runId } = owner.runs.begin(newRun());
    const { runs } = scratchProject(file);
    expect(runs.get(runId).status).toBe("running");
    expect(() => runs.resume(runId)).toThrow(/still running/);
    owner.close();
    expect(runs.list()[0].status).toBe("interrupted");
    expect(runs.resume(runId).status).toBe("running");
  });

  test("are interrupted in a copy of the project, where nobody computes them", () => {
    const [file, copy] = [scratchFile(), scratchFile()];
    const { runId } = scratchProject(file).runs.begin(newRun());
    for (const suffix of ["", "-wal"]) copyFileSync(file + suffix, copy + suffix);
    expect(scratchProject(copy).runs.get(runId).status).toBe("interrupted");
  });

  test("keep their pieces on resuming, unless another build computed them", () => {
    const file = scratchFile();
    const { runs, pieces } = scratchProject(file);
    for (const runId of [1, 2]) {
      runs.begin(newRun());
      pieces.add(runId, new Map([["a", Buffer.from([7])]]), 1.5);
      runs.end(runId, { status: "cancelled" });
    }
    withSqlite(file, (database) => database.exec("UPDATE runs SET build = 'other' WHERE id = 2"));
    expect(runs.resume(1).seconds).toBe(1.5);
    runs.resume(2);
    expect([pieces.find(1, "a"), pieces.find(2, "a")]).toEqual([Buffer.from([7]), undefined]);
  });
});

describe("housekeeping", () => {
  /** Runs 1 and 2 are done, on one dataset, and run 3 is running. */
  function threeRuns(file = scratchFile()) {
    const project = scratchProject(file);
    const { datasetId } = project.datasets.add([fileOf("cats.str", 1)]);
    for (const runId of [1, 2]) {
      project.runs.begin(newRun({ datasetId }));
      project.pieces.add(runId, new Map([["a", Buffer.from([7])]]), 0);
      project.runs.end(runId, { status: "done", result: { warnings: [] } });
    }
    project.runs.begin(newRun());
    return project;
  }

  test("a name is tidied, limited, and taken away by a blank", () => {
    const { runs } = threeRuns();
    expect(runs.rename(1, "  Nancy,\n1999 ").name).toBe("Nancy, 1999");
    expect(() => runs.rename(1, "x".repeat(201))).toThrow(/at most 200/);
    expect(runs.list().map(({ name }) => name)).toEqual([null, null, "Nancy, 1999"]);
    expect(runs.rename(1, " ").name).toBeNull();
  });

  test("deleting takes all or none, and the data go with their last run", () => {
    const { file, runs, datasets } = threeRuns();
    expect(() => runs.delete([1, 3])).toThrow(/run 3 is still running/);
    expect(() => runs.delete([1, 9])).toThrow(/no run 9/);
    runs.delete([1]);
    expect(runs.list().map(({ runId }) => runId)).toEqual([3, 2]);
    expect(datasets.files(1)).toHaveLength(1);
    runs.delete([2]);
    for (const table of ["contents", "datasets", "dataset_files", "pieces", "results"]) {
      expect(
        withSqlite(file, (database) => database.prepare(`SELECT 1 FROM ${table}`).all()),
      ).toEqual([]);
    }
  });

  test("a copy made during a run is whole, and never replaces a file or meets a stale log", () => {
    const project = threeRuns();
    const copy = scratchFile();
    project.copyTo(copy);
    expect(readdirSync(path.dirname(copy))).toEqual([path.basename(copy)]);
    expect(() => project.copyTo(copy)).toThrow(/exists already/);
    const statuses = scratchProject(copy)
      .runs.list()
      .map(({ status }) => status);
    expect(statuses).toEqual(["interrupted", "done", "done"]);
    writeFileSync(`${copy}2-wal`, "stale");
    expect(() => project.copyTo(`${copy}2`)).toThrow(/-wal: this file exists already/);
  });

  test("a read-only project can be read and copied, and nothing in or beside it changes", () => {
    const original = threeRuns();
    const { file } = original;
    original.close();
    chmodSync(file, 0o444);
    const before = readFileSync(file);
    const project = openProject(file);
    expect(project.runs.list().map(({ status }) => status)).toEqual([
      "interrupted",
      "done",
      "done",
    ]);
    const { runs } = project;
    for (const change of [
      () => runs.begin(newRun()),
      () => runs.resume(3),
      () => runs.rename(1, "x"),
      () => runs.delete([1]),
    ]) {
      expect(() => {
        try {
          change();
        } catch (error) {
          throw asStoreFault(error, file);
        }
      }).toThrow(/test.demarc: this project or its folder is read-only/);
    }
    const copy = scratchFile();
    project.copyTo(copy);
    project.close();
    expect(scratchProject(copy).runs.resume(3).status).toBe("running");
    expect(readFileSync(file).equals(before)).toBe(true);
    expect(readdirSync(path.dirname(file))).toEqual([path.basename(file)]);
  });
});
