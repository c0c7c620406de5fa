import { hash } from "node:crypto";
import path from "node:path";
import type { TaskCall } from "../jobs/task-runner";
import { encodePiece } from "../store/piece-codec";

/** A shard is `done` with its own share. One then goes on to the rest of the run. */
export type Milestone = "done" | "finishing" | "finished";

export interface PieceRecord {
  key: string;
  /** Of the call that it answers. */
  digest: string;
  /** The digest of the piece before it in a chain. */
  continues?: string;
  /** Its checkpoint was dropped, so it is of use only together with its successor. */
  isSpent?: boolean;
  piece: Uint8Array;
}

/** The first record of a shard's file is the identity of its plan. */
export type ShardRecord = { identity: string } | { milestone: Milestone } | PieceRecord;

export const shardFileOf = (folder: string, shard: number): string =>
  path.join(folder, `shard-${shard}.pieces`);

/** Within one plan, calls with one digest have one answer. */
export const digestOf = ({ task, key, input }: TaskCall): string =>
  hash("sha256", encodePiece([task, key, input]));
