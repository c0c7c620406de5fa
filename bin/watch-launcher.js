import { Worker } from "node:worker_threads";

const POLL_MS = 50;
/** Time for the command to save its last second of work. */
const GRACE_MS = 1000;

/**
 * Ends this process soon after its launcher, even when that died of a signal it cannot catch, and
 * even while the main thread is deep in a task. An orphan is known by its new parent.
 */
export function watchLauncher(launcherId) {
  // It may have died while this process was starting.
  if (process.ppid !== launcherId) process.kill(process.pid, "SIGKILL");
  const watch = `const timer = setInterval(() => {
    if (process.ppid === ${launcherId}) return;
    clearInterval(timer);
    process.kill(process.pid, "SIGTERM");
    setTimeout(() => process.kill(process.pid, "SIGKILL"), ${GRACE_MS});
  }, ${POLL_MS})`;
  new Worker(watch, { eval: true, execArgv: [] }).unref();
}
