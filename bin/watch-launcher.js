import { Worker } from "node:worker_threads";

const POLL_MS = 100;
/** Time for the command to hear that its launcher has died, and to save its last second of work. */
const GRACE_MS = 1000;

/** Ends this process soon after its launcher, even while the main thread is deep in a task. */
export function watchLauncher() {
  // The launcher's channel closes when it dies, even of a signal that it cannot catch.
  process.on("disconnect", () => process.kill(process.pid, "SIGTERM"));
  process.channel.unref();
  const watch = `setInterval(() => {
    if (process.ppid === ${process.ppid}) return;
    setTimeout(() => process.kill(process.pid, "SIGKILL"), ${GRACE_MS});
  }, ${POLL_MS})`;
  new Worker(watch, { eval: true, execArgv: [] }).unref();
}
