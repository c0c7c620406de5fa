import type { Analysis } from "../../core/analyses/analysis";
import { seededRng } from "../../core/numerics/random";
import { messageOf } from "../message-of";
import { encodePiece } from "../store/piece-codec";

/** What all the tasks of one run share. */
export interface RunContext {
  analysis: Analysis;
  data: unknown;
  seed: number;
}

export interface TaskCall {
  task: string;
  key: string;
  input: unknown;
}

/** A thread ended under its task, as it does when memory runs out. The run can be resumed. */
export class WorkerDeath extends Error {
  constructor(cause: unknown) {
    super(`A worker thread died (${messageOf(cause)}). Fewer threads need less memory.`, { cause });
  }
}

/** Where the tasks of one run are computed. */
export interface TaskRunner {
  /** Resolves to the encoded piece. */
  run(call: TaskCall): Promise<Uint8Array>;
  /** Abandons the tasks that have not ended. */
  close(): Promise<void>;
}

export type OpenTaskRunner = (context: RunContext) => TaskRunner;

export function runTask({ analysis, data, seed }: RunContext, call: TaskCall): Uint8Array {
  const task = analysis.tasks.find(({ name }) => name === call.task);
  if (task === undefined) throw new Error(`${analysis.id} does not list its task ${call.task}`);
  return encodePiece(task.run(data, call.input as never, seededRng(seed, call.key)));
}
