import type { Database } from "better-sqlite3";
import { statfsSync } from "node:fs";
import path from "node:path";
import { hasSqliteCode } from "./faults";

export const BUSY_TIMEOUT_MS = 30_000;
const RETRY_MS = 10;

/** Linux's `f_type` of each. */
const NETWORK_FILE_SYSTEMS = Object.values({
  nfs: 0x6969,
  smb: 0x517b,
  smb2: 0xfe534d42,
  cifs: 0xff534d42,
  afs: 0x5346414f,
  ceph: 0x00c36400,
  lustre: 0x0bd00bd0,
  gpfs: 0x47504653,
  beegfs: 0x19830326,
});

function isOnNetwork(file: string): boolean {
  if (process.platform === "win32") return file.startsWith("\\\\");
  if (process.platform !== "linux") return false;
  return NETWORK_FILE_SYSTEMS.includes(statfsSync(path.dirname(file)).type);
}

/**
 * A write-ahead log lets readers work beside a writer. It needs shared memory, which the hosts of a
 * network disk do not have, so there the rollback journal is used.
 */
export function chooseJournal(database: Database): void {
  const mode = isOnNetwork(database.name) ? "DELETE" : "WAL";
  const deadline = performance.now() + BUSY_TIMEOUT_MS;
  for (;;) {
    try {
      database.pragma(`journal_mode = ${mode}`);
      return;
    } catch (error) {
      // SQLite does not wait when this races with another connection.
      if (!hasSqliteCode(error, "SQLITE_BUSY") || performance.now() > deadline) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_MS);
    }
  }
}
