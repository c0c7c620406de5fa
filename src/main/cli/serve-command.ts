import type { Command } from "commander";
import { EXIT_INTERRUPTED } from "./exit-status";
import { wholeNumber } from "./flags";
import { globalFlags, type GlobalFlags } from "./global-flags";
import { onStopSignal } from "./signals";
import { print, printJson, tell } from "./terminal";

async function openBrowser(url: string): Promise<void> {
  const { default: open } = await import("open");
  await open(url).catch(() => tell("No browser could be started. Open the address above in one."));
}

export async function serve(
  { json, threads, projectFile }: GlobalFlags,
  { port, open }: { port?: number; open: boolean },
): Promise<void> {
  const { startService } = await import("../server/service");
  const service = await startService({ projectFile, port, threads });
  const stopped = new Promise<void>((resolve) => onStopSignal(resolve));
  if (json) printJson({ url: service.url });
  else print(service.url);
  tell(`Serving ${projectFile}. Press Ctrl-C to stop.`);
  if (open) await openBrowser(service.url);
  await stopped;
  await service.close();
  process.exitCode = EXIT_INTERRUPTED;
}

/** Gives a command the flags and the action of serving the project that `fileOf` names. */
export function makeServing(command: Command, fileOf: () => string): void {
  command
    .option("--port <N>", "The port on 127.0.0.1. (default: any free one)", wholeNumber(0, 65535))
    .option("--no-open", "Only print the address.");

  command.action(() => serve({ ...globalFlags(command), projectFile: fileOf() }, command.opts()));
}

export function addServeCommand(program: Command): void {
  const command = program
    .command("serve")
    .description("Serve the app to a browser on this computer");
  makeServing(command, () => globalFlags(command).projectFile);
}
