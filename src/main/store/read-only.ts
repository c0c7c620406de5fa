import Sqlite, { type Database } from "better-sqlite3";
import { accessSync, chmodSync, constants, copyFileSync, existsSync } from "node:fs";
import { mkdtempSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { asFileFault } from "../file-faults";
import { openDatabase } from "./database";

function mayWrite(file: string): boolean {
  try {
    accessSync(file, constants.W_OK);
  } catch {
    return false;
  }
  // The system lets root write anything, but a file marked read-only is meant to stay as it is.
  return (statSync(file).mode & 0o222) !== 0;
}

/** The folder counts too, because the journal and the runs' locks are made there. */
export function isReadOnly(file: string): boolean {
  if (!existsSync(file) || !statSync(file).isFile()) return false;
  return !mayWrite(file) || !mayWrite(path.dirname(realpathSync(file)));
}

/**
 * Reads a temporary copy in the current format. On the original, SQLite would fail for want of the
 * write-ahead log's index, or leave a read-only one behind that blocks the project later.
 */
export function openSnapshot(file: string): { database: Database; discard(): void } {
  const folder = mkdtempSync(path.join(tmpdir(), "demarc-read-only-"));
  const discard = () => rmSync(folder, { recursive: true, force: true });
  const copy = path.join(folder, "snapshot");
  try {
    const original = realpathSync(file);
    for (const suffix of ["", "-wal", "-journal"].filter((own) => existsSync(original + own))) {
      copyFileSync(original + suffix, copy + suffix, constants.COPYFILE_FICLONE);
      chmodSync(copy + suffix, 0o600);
    }
    openDatabase(copy, file).close();
    return { database: new Sqlite(copy, { readonly: true }), discard };
  } catch (error) {
    discard();
    throw asFileFault(error, file);
  }
}
