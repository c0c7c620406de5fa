import envPaths from "env-paths";
import { realpathSync } from "node:fs";
import path from "node:path";
import { openDatabase } from "./database";
import { Datasets } from "./datasets";
import { Pieces } from "./pieces";
import { RunLocks } from "./run-locks";
import { Runs } from "./runs";
import { Views } from "./views";

export interface Project {
  name: string;
  datasets: Datasets;
  runs: Runs;
  pieces: Pieces;
  views: Views;
  close(): void;
}

export const defaultProjectFile = (): string =>
  process.env.DEMARC_PROJECT ||
  path.join(envPaths("demarc", { suffix: "" }).data, "default.demarc");

export function openProject(file: string): Project {
  const database = openDatabase(file);
  const locks = new RunLocks(realpathSync(file));
  return {
    name: path.basename(file),
    datasets: new Datasets(database),
    runs: new Runs(database, locks),
    pieces: new Pieces(database),
    views: new Views(database),
    close() {
      locks.releaseAll();
      database.close();
    },
  };
}
