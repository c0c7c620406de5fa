import type { OpenTaskRunner, TaskRunner } from "../jobs/task-runner";
import type { Work } from "../jobs/work";
import type { Project } from "../store/project";
import type { StoredRun } from "../store/runs";
import { identityOf, planOf } from "./plan";
import { shardsOf } from "./shard";
import { digestOf, shardFileOf } from "./shard-file";
import { findStretch, ShardReader } from "./shard-reader";

/** By shard. A file written for other data, settings, seed or build reads as empty. */
export function readShards(project: Project, run: StoredRun, work: Work, folder: string) {
  const files = run.datasetId === null ? [] : project.datasets.files(run.datasetId);
  const identity = identityOf(planOf(run, files));
  return shardsOf(work).map((_, shard) => new ShardReader(shardFileOf(folder, shard), identity));
}

/** Answers a run's calls from its shards' files where they can, and otherwise by computing. */
export function openWithShards(
  project: Project,
  run: StoredRun,
  work: Work,
  openRunner: OpenTaskRunner,
): TaskRunner {
  const open = () => openRunner({ ...work, seed: run.seed });
  const folder = project.clusterFolders.get(run.runId);
  if (folder === undefined) return open();
  const readers = readShards(project, run, work, folder);
  let runner: TaskRunner | undefined;
  return {
    async run(call) {
      const stretch = findStretch(readers, digestOf(call));
      if (stretch === undefined) return (runner ??= open()).run(call);
      // In one transaction, so that no stored chain ever ends without its checkpoint.
      project.pieces.add(run.runId, new Map(stretch.map(({ key, piece }) => [key, piece])), 0);
      return stretch[0].piece;
    },
    async close() {
      for (const reader of readers.splice(0)) reader.close();
      await runner?.close();
    },
  };
}
