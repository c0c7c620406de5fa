import { availableParallelism } from "node:os";
import { pathToFileURL } from "node:url";
import { Piscina } from "piscina";
import { workerFile } from "../installation";
import { WorkerDeath, type OpenTaskRunner, type TaskCall } from "./task-runner";
import { pieceOf, type TaskReply, type WorkerData } from "./worker-protocol";

const IDLE_TIMEOUT_MS = 60_000;

/** A pool per run: its data are sent once, and its memory is returned when the run ends. */
export function onThreads(threads: number, script = workerFile): OpenTaskRunner {
  return ({ analysis, data, seed }) => {
    const pool = new Piscina<TaskCall, TaskReply>({
      filename: pathToFileURL(script).href,
      workerData: { analysis: analysis.id, data, seed } satisfies WorkerData,
      // Two start at once, and the others only when tasks wait for them.
      minThreads: Math.min(threads, availableParallelism(), 2),
      maxThreads: threads,
      idleTimeout: IDLE_TIMEOUT_MS,
      recordTiming: false,
      // Otherwise a task that finds every worker busy goes to the back of the queue again.
      stricterFIFO: true,
    });
    let closing: Promise<void> | undefined;
    const close = () => (closing ??= pool.destroy());
    // A worker that dies without a task in hand is reported on the pool itself. One that dies as it
    // starts is not replaced, so the tasks that wait for it must be ended too.
    let death: WorkerDeath | undefined;
    pool.on("error", (error) => {
      death ??= new WorkerDeath(error);
      void close();
    });
    return {
      async run(call) {
        if (death) throw death;
        const reply = await pool.run(call).catch((error: Error) => {
          throw error.name === "DataCloneError" ? error : (death ?? new WorkerDeath(error));
        });
        return pieceOf(reply);
      },
      close,
    };
  };
}
