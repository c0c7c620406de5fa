import { closeSync, openSync } from "node:fs";
import { asFileFault } from "../file-faults";
import { readRecord, readRecords, type Place } from "./records";
import type { Milestone, PieceRecord, ShardRecord } from "./shard-file";

/** What is whole in one shard's file. Pieces stay on disk until they are asked for. */
export class ShardReader {
  readonly milestones = new Set<Milestone>();
  /** False for a file that is absent, has lost its first record, or belongs to another run. */
  readonly isOfPlan: boolean = false;
  private readonly places = new Map<string, Place>();
  private readonly successors = new Map<string, string>();
  private readonly descriptor: number | undefined;

  constructor(file: string, identity: string) {
    try {
      this.descriptor = openSync(file, "r");
      for (const { value, place } of readRecords<ShardRecord>(this.descriptor)) {
        if ("identity" in value) this.isOfPlan = value.identity === identity;
        if (!this.isOfPlan) break;
        if ("milestone" in value) this.milestones.add(value.milestone);
        if (!("digest" in value)) continue;
        this.places.set(value.digest, place);
        if (value.continues !== undefined) this.successors.set(value.continues, value.digest);
      }
    } catch (error) {
      this.close();
      if ((error as NodeJS.ErrnoException).code !== "ENOENT") throw asFileFault(error, file);
    }
  }

  /**
   * The piece that answers a call, and its successors up to the first that still has its checkpoint.
   * Undefined if that one is lost, since nothing could then carry the chain on.
   */
  stretchFrom(digest: string): PieceRecord[] | undefined {
    const stretch: PieceRecord[] = [];
    for (let record = this.read(digest); record; record = this.read(this.successorOf(record))) {
      stretch.push(record);
      if (!record.isSpent) return stretch;
    }
    return undefined;
  }

  /** In the order of the file. */
  *pieces(): Generator<PieceRecord> {
    for (const digest of this.places.keys()) {
      const record = this.read(digest);
      if (record !== undefined) yield record;
    }
  }

  successorOf({ digest }: PieceRecord): string | undefined {
    return this.successors.get(digest);
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }

  private read(digest: string | undefined): PieceRecord | undefined {
    const place = digest === undefined ? undefined : this.places.get(digest);
    if (place === undefined) return undefined;
    try {
      return readRecord<PieceRecord>(place.descriptor, place.offset)?.value;
    } catch (error) {
      // NFS says this of a file that its shard, on another node, has since rewritten.
      if ((error as NodeJS.ErrnoException).code === "ESTALE") return undefined;
      throw error;
    }
  }
}

export function findStretch(readers: readonly ShardReader[], digest: string) {
  for (const reader of readers) {
    const stretch = reader.stretchFrom(digest);
    if (stretch !== undefined) return stretch;
  }
  return undefined;
}
