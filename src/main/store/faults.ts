import Sqlite from "better-sqlite3";
import { InputError } from "../../core/input-error";

export const hasSqliteCode = (error: unknown, code: string): boolean =>
  error instanceof Sqlite.SqliteError && error.code.startsWith(code);

export const isStoreError = (error: unknown): boolean => hasSqliteCode(error, "SQLITE_");

const KEPT = "What was stored before is safe.";

/** By the start of SQLite's extended result code; the first that fits counts. */
const faults = {
  SQLITE_NOTADB: ["this is not a Demarc project", "Name a project file, or a new file to create."],
  SQLITE_CORRUPT: ["this project is damaged", "Restore a copy."],
  SQLITE_FULL: ["the disk is full", `Free some space and try again. ${KEPT}`],
  SQLITE_READONLY_DBMOVED: [
    "this project was moved or deleted while it was open",
    "Open it again where it is now.",
  ],
  SQLITE_READONLY: [
    "this project or its folder is read-only",
    "Its runs can be shown and exported. To change it, work on a copy from `demarc project copy`.",
  ],
  SQLITE_CANTOPEN: [
    "this project cannot be opened for writing",
    "Name a file, not a folder, in a place that you may write to.",
  ],
  // A quota, and a full disk under the write-ahead log's index, come as I/O errors.
  SQLITE_IOERR: [
    "this project could not be written or read",
    `Check that the disk is connected, not full and within its quota, and try again. ${KEPT}`,
  ],
  SQLITE_BUSY: ["another program keeps this project locked", `Close that and try again. ${KEPT}`],
} as const;

export function storeFault(code: keyof typeof faults, file: string): InputError {
  const [cause, remedy] = faults[code];
  return new InputError({ file, cause, remedy });
}

/** Words what SQLite says of a project's file or disk. Any other error is returned as it is. */
export function asStoreFault(error: unknown, file: string): unknown {
  const codes = Object.keys(faults) as (keyof typeof faults)[];
  const code = codes.find((candidate) => hasSqliteCode(error, candidate));
  return code === undefined ? error : storeFault(code, file);
}
