import type { Analysis } from "../../core/analyses/analysis";
import { InputError, type InputFault } from "../../core/input-error";
import { runTask, type RunContext, type TaskCall } from "./task-runner";

/** Sent to each worker once, when it starts. */
export type WorkerData = Omit<RunContext, "analysis"> & { analysis: string };

/**
 * An error loses its class between threads, so an InputError travels as its fault. Other errors are
 * replies too, which tells them from the death of the thread.
 */
export type TaskReply = { piece: Uint8Array } | { fault: InputFault } | { bug: unknown };

export function taskHandler(analyses: readonly Analysis[], workerData: WorkerData) {
  const analysis = analyses.find(({ id }) => id === workerData.analysis)!;
  return (call: TaskCall): TaskReply => {
    try {
      return { piece: runTask({ ...workerData, analysis }, call) };
    } catch (error) {
      return error instanceof InputError ? { fault: error.fault } : { bug: error };
    }
  };
}

export function pieceOf(reply: TaskReply): Uint8Array {
  if ("fault" in reply) throw new InputError(reply.fault);
  if ("bug" in reply) throw reply.bug;
  return reply.piece;
}
