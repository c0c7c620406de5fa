import envPaths from "env-paths";
import { existsSync, realpathSync, rmSync, statSync } from "node:fs";
import path from "node:path";
import { withFileFaults } from "../file-faults";
import { ClusterFolders } from "./cluster-folders";
import { copyDatabase, refuseExisting } from "./copy";
import { openDatabase } from "./database";
import { Datasets } from "./datasets";
import { Pieces } from "./pieces";
import { isReadOnly, openSnapshot } from "./read-only";
import { RunLocks } from "./run-locks";
import { Runs } from "./runs";
import { Views } from "./views";

export interface Project {
  name: string;
  /** As it was given. */
  file: string;
  datasets: Datasets;
  runs: Runs;
  pieces: Pieces;
  views: Views;
  clusterFolders: ClusterFolders;
  /** Safe while the project is in use. It never replaces a file. */
  copyTo(file: string): void;
  close(): void;
}

export const defaultProjectFile = (): string =>
  process.env.DEMARC_PROJECT ||
  path.join(envPaths("demarc", { suffix: "" }).data, "default.demarc");

/** Creates it when absent. A read-only project opens as it is now, and refuses every change. */
export function openProject(file: string): Project {
  const snapshot = isReadOnly(file) ? openSnapshot(file) : undefined;
  const database = snapshot?.database ?? openDatabase(file);
  const locks = new RunLocks(realpathSync(file));
  return {
    name: path.basename(file),
    file,
    datasets: new Datasets(database),
    runs: new Runs(database, locks, file),
    pieces: new Pieces(database),
    views: new Views(database),
    clusterFolders: new ClusterFolders(database),
    copyTo: (target) => copyDatabase(database, target),
    close() {
      locks.releaseAll();
      database.close();
      snapshot?.discard();
    },
  };
}

export function createProject(file: string): void {
  refuseExisting(file);
  try {
    openDatabase(file).close();
  } catch (error) {
    // On a full disk, an empty file would be in the way of the next try.
    if (existsSync(file) && statSync(file).size === 0) rmSync(file);
    throw error;
  }
}

/** For commands to which a missing project is a mistyped name. */
export function demandExisting(file: string): string {
  withFileFaults(file, () => statSync(file));
  return file;
}
