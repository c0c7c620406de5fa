import type { Database } from "better-sqlite3";
import { randomUUID } from "node:crypto";
import { closeSync, existsSync, fsyncSync, mkdirSync, openSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { InputError } from "../../core/input-error";
import { asFileFault } from "../file-faults";
import { asStoreFault } from "./faults";

/** A journal left by a deleted project counts too: SQLite would play it into the new file. */
export function refuseExisting(file: string): void {
  const inTheWay = ["", "-wal", "-journal"].map((suffix) => file + suffix).find(existsSync);
  if (inTheWay === undefined) return;
  throw new InputError({
    file: inTheWay,
    cause: "this file exists already, and a project never replaces one",
    remedy: "Choose another name.",
  });
}

/** One consistent moment of a database that may be in use, without its free space. */
export function copyDatabase(database: Database, target: string): void {
  refuseExisting(target);
  const folder = path.dirname(path.resolve(target));
  // A copy that is cut short must not bear the name of a project.
  const unfinished = path.join(folder, `${randomUUID()}.part`);
  try {
    mkdirSync(folder, { recursive: true });
    try {
      database.prepare("VACUUM INTO ?").run(unfinished);
      const descriptor = openSync(unfinished, "r+");
      fsyncSync(descriptor);
      closeSync(descriptor);
      renameSync(unfinished, target);
    } finally {
      rmSync(unfinished, { force: true });
    }
  } catch (error) {
    throw asFileFault(asStoreFault(error, target), target);
  }
}
