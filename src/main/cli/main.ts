import { CommanderError } from "commander";
import { InputError } from "../../core/input-error";
import { WorkerDeath } from "../jobs/task-runner";
import { EXIT_BAD_INPUT, EXIT_FAILED } from "./exit-status";
import { createProgram } from "./program";
import { tell } from "./terminal";

function reportFailure(error: unknown): number {
  // Commander has already printed its message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : EXIT_BAD_INPUT;
  if (error instanceof InputError) {
    tell(`error: ${error.message}`);
    return EXIT_BAD_INPUT;
  }
  console.error(error instanceof WorkerDeath ? `error: ${error.message}` : error);
  return EXIT_FAILED;
}

// A reader that leaves early, such as `head`, is no reason to abandon a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exitCode = EXIT_FAILED;
  });
}

createProgram()
  .parseAsync()
  .catch((error: unknown) => {
    process.exitCode = reportFailure(error);
  });
