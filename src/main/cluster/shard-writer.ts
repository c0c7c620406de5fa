import { closeSync, fsyncSync, openSync, renameSync } from "node:fs";
import { withFileFaults } from "../file-faults";
import { decodePiece, encodePiece } from "../store/piece-codec";
import { appendRecord } from "./records";
import type { Milestone, PieceRecord, ShardRecord } from "./shard-file";
import { ShardReader } from "./shard-reader";

/** A smaller file is not worth rewriting while its shard works. */
const LEAST_BYTES_TO_COMPACT = 2 ** 22;
const SYNC_INTERVAL_MS = 5000;

function spent(record: PieceRecord): PieceRecord {
  if (record.isSpent) return record;
  const { checkpoint: _checkpoint, ...rest } = decodePiece(record.piece) as { checkpoint: unknown };
  return { ...record, isSpent: true, piece: encodePiece(rest) };
}

/** Appends each piece as it comes, and drops old checkpoints whenever the file has doubled. */
export class ShardWriter {
  private descriptor: number | undefined;
  private bytes = 0;
  private compactedBytes = 0;
  private syncedAt = performance.now();

  /** Keeps what an earlier sitting left whole, and drops a torn end. */
  constructor(
    private readonly file: string,
    private readonly identity: string,
  ) {
    this.compact();
  }

  add(record: PieceRecord): void {
    this.append(record);
    if (this.bytes > Math.max(LEAST_BYTES_TO_COMPACT, 2 * this.compactedBytes)) this.compact();
    else if (performance.now() - this.syncedAt > SYNC_INTERVAL_MS) this.sync();
  }

  /** Other nodes can see it when this returns. */
  mark(milestone: Milestone): void {
    this.append({ milestone });
    this.sync();
  }

  /** The new file takes the old one's place only when it is whole. */
  compact(): void {
    this.close();
    const earlier = new ShardReader(this.file, this.identity);
    const draft = `${this.file}.new`;
    try {
      this.descriptor = withFileFaults(draft, () => openSync(draft, "w"));
      this.bytes = 0;
      this.append({ identity: this.identity });
      for (const record of earlier.pieces()) {
        this.append(earlier.successorOf(record) === undefined ? record : spent(record));
      }
      for (const milestone of earlier.milestones) this.append({ milestone });
      this.sync();
    } finally {
      earlier.close();
      this.close();
    }
    withFileFaults(this.file, () => {
      renameSync(draft, this.file);
      this.descriptor = openSync(this.file, "a");
    });
    this.compactedBytes = this.bytes;
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
    this.descriptor = undefined;
  }

  private append(record: ShardRecord): void {
    this.bytes += withFileFaults(this.file, () => appendRecord(this.descriptor!, record));
  }

  private sync(): void {
    withFileFaults(this.file, () => fsyncSync(this.descriptor!));
    this.syncedAt = performance.now();
  }
}
