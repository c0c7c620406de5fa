import type { AnalysisResult, Run, Shard } from "../../core/analyses/analysis";
import type { TaskCall, TaskRunner } from "../jobs/task-runner";
import type { Work } from "../jobs/work";
import { decodePiece } from "../store/piece-codec";
import { digestOf, shardFileOf, type PieceRecord } from "./shard-file";
import { findStretch, ShardReader } from "./shard-reader";
import { ShardWriter } from "./shard-writer";

type AnyRun = Run<unknown, unknown, AnalysisResult>;
type AnyShard = Shard<unknown, unknown, AnalysisResult>;

/** With one shard there is nothing to share out: it is the last, and so does the whole run. */
export function shardsOf({ analysis, data, options }: Work): AnyShard[] {
  const shards = analysis.shards?.(data, options) ?? [];
  return shards.length > 0 ? shards : [{ name: "the whole run", conduct: async () => {} }];
}

export interface ShardTask {
  folder: string;
  identity: string;
  index: number;
  work: Work;
  runner: TaskRunner;
  progress: AnyRun["progress"];
}

export interface Tally {
  computed: number;
  reused: number;
  seconds: number;
}

/** Conducts over the pieces in `sources`, and writes those that they lack. */
async function conductOver(
  conduct: AnyShard["conduct"],
  { work, runner, progress }: ShardTask,
  sources: readonly ShardReader[],
  writer: ShardWriter,
): Promise<Tally> {
  const startedAt = performance.now();
  const counts = { computed: 0, reused: 0 };
  const digests = new Map<string, string>();
  // By key, because their inputs lack the dropped checkpoints and so have other digests.
  const ahead = new Map<string, PieceRecord>();

  async function answer(call: TaskCall, continues: string | undefined): Promise<PieceRecord> {
    const digest = ahead.get(call.key)?.digest ?? digestOf(call);
    if (!ahead.has(call.key)) {
      for (const record of findStretch(sources, digest) ?? []) ahead.set(record.key, record);
    }
    const known = ahead.get(call.key);
    ahead.delete(call.key);
    if (known !== undefined) {
      counts.reused++;
      return known;
    }
    const piece = await runner.run(call);
    const record = { key: call.key, digest, continues: continues && digests.get(continues), piece };
    writer.add(record);
    counts.computed++;
    return record;
  }

  const perform: AnyRun["perform"] = (task, key, input, continues) => {
    const piece = answer({ task: task.name, key, input }, continues).then((record) => {
      digests.set(key, record.digest);
      return decodePiece(record.piece) as never;
    });
    // When one task fails the others do too, including those that nobody awaits yet.
    piece.catch(() => {});
    return piece;
  };
  await conduct({ data: work.data, options: work.options, perform, progress });
  return { ...counts, seconds: (performance.now() - startedAt) / 1000 };
}

/**
 * Does a shard's own share, for which it needs no other. What depends on all the shares, such as
 * which K deserves a finer estimate, is done by the shard that finds all the others done. So no shard
 * ever waits, and they can run in any order.
 */
export async function runShard(task: ShardTask): Promise<{ own: Tally; rest: Tally | null }> {
  const { folder, identity, index, work } = task;
  const shards = shardsOf(work);
  const writer = new ShardWriter(shardFileOf(folder, index), identity);
  const opened: ShardReader[] = [];
  const read = (shard: number) => {
    opened.push(new ShardReader(shardFileOf(folder, shard), identity));
    return opened.at(-1)!;
  };
  const closeReaders = () => opened.splice(0).forEach((reader) => reader.close());
  try {
    const own = await conductOver(shards[index].conduct, task, [read(index)], writer);
    closeReaders();
    writer.compact();
    // Marked before looking, so that of two shards that end together at least one sees both marks.
    writer.mark("done");
    if (!shards.every((_, shard) => read(shard).milestones.has("done"))) return { own, rest: null };
    const finisher = opened.findIndex(({ milestones }) => milestones.has("finishing"));
    if (finisher !== -1 && finisher !== index) return { own, rest: null };

    writer.mark("finishing");
    const rest = await conductOver((run) => work.analysis.conduct(run), task, opened, writer);
    closeReaders();
    writer.compact();
    writer.mark("finished");
    return { own, rest };
  } finally {
    closeReaders();
    writer.close();
  }
}
