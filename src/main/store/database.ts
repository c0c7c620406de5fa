import Sqlite, { type Database } from "better-sqlite3";
import { mkdirSync, statSync } from "node:fs";
import path from "node:path";
import { InputError } from "../../core/input-error";
import { asFileFault } from "../file-faults";
import { asStoreFault, storeFault } from "./faults";
import { BUSY_TIMEOUT_MS, chooseJournal } from "./journal";
import { APPLICATION_ID, migrations } from "./migrations";

/** @deprecated Import it from `./faults`. */
export { hasSqliteCode } from "./faults";

const MOST_IDLE_JOURNAL_BYTES = 2 ** 24;

/** 0 for an empty file. Throws, before anything is written, for one that this version cannot use. */
function formatOf(database: Database, file: string): number {
  if (database.pragma("application_id", { simple: true }) !== APPLICATION_ID) {
    if (statSync(database.name).size === 0) return 0;
    throw storeFault("SQLITE_NOTADB", file);
  }
  const format = database.pragma("user_version", { simple: true }) as number;
  if (format <= migrations.length) return format;
  throw new InputError({
    file,
    cause: `this project has format ${format}, from a newer version of Demarc`,
    remedy: "Update Demarc to open it.",
  });
}

function migrate(database: Database, file: string): void {
  if (database.transaction(formatOf)(database, file) === migrations.length) return;
  const upgrade = database.transaction(() => {
    // Asked again under the write lock: another command may have got there first.
    for (const migration of migrations.slice(formatOf(database, file))) database.exec(migration);
    database.pragma(`application_id = ${APPLICATION_ID}`);
    database.pragma(`user_version = ${migrations.length}`);
  });
  upgrade.immediate();
}

/**
 * Opens a project's database in the current format, creating it when absent.
 * @param shownAs Its name in messages.
 */
export function openDatabase(file: string, shownAs = file): Database {
  let database: Database | undefined;
  try {
    mkdirSync(path.dirname(file), { recursive: true });
    // Resolved, so that ":memory:" is a file name like any other.
    database = new Sqlite(path.resolve(file), { timeout: BUSY_TIMEOUT_MS });
    // Projects are passed from hand to hand.
    database.pragma("trusted_schema = OFF");
    migrate(database, shownAs);
    chooseJournal(database);
    // With less, a power cut may undo a run that was reported as saved. macOS needs both.
    database.pragma("synchronous = FULL");
    database.pragma("fullfsync = ON");
    database.pragma(`journal_size_limit = ${MOST_IDLE_JOURNAL_BYTES}`);
    database.pragma("foreign_keys = ON");
    return database;
  } catch (error) {
    database?.close();
    throw asFileFault(asStoreFault(error, shownAs), shownAs);
  }
}
