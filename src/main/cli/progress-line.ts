import type { JobProgress } from "../jobs/job";
import { oneLine, printable, tell, widthOf } from "./terminal";

const TERMINAL_INTERVAL_MS = 250;
const LOG_INTERVAL_MS = 10_000;
const MOST_BAR_CELLS = 24;
const ERASE_LINE = "\r\x1b[K";

function formatDuration(seconds: number): string {
  if (seconds < 90) return `${Math.ceil(seconds)} s`;
  if (seconds < 5400) return `${Math.round(seconds / 60)} min`;
  return `${(seconds / 3600).toFixed(1)} h`;
}

export function formatProgress({ fraction, message, secondsLeft }: JobProgress): string {
  const left = secondsLeft === null ? "" : `, about ${formatDuration(secondsLeft)} left`;
  return `${Math.floor(100 * fraction)}%${left}: ${message}`;
}

/** It leaves the last column free: a line that wraps cannot be erased. */
export function formatProgressBar(progress: JobProgress, width: number): string {
  const cells = Math.min(MOST_BAR_CELLS, Math.floor(width / 4));
  const filled = Math.floor(cells * Math.min(1, Math.max(0, progress.fraction)));
  const bar = "█".repeat(filled).padEnd(cells, "░");
  return `${bar} ${printable(oneLine(formatProgress(progress)))}`.slice(0, width - 1);
}

/** A bar redrawn in place on a terminal, or a line now and then in a log. Returns its end. */
export function showProgress(current: () => JobProgress): () => void {
  const { stderr } = process;
  if (!stderr.isTTY || process.env.TERM === "dumb") {
    const timer = setInterval(() => tell(formatProgress(current())), LOG_INTERVAL_MS);
    return () => clearInterval(timer);
  }
  const timer = setInterval(() => {
    stderr.write(ERASE_LINE + formatProgressBar(current(), widthOf(stderr)!));
  }, TERMINAL_INTERVAL_MS);
  return () => {
    clearInterval(timer);
    stderr.write(ERASE_LINE);
  };
}
