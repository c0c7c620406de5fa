import type { Command } from "commander";
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { downloadElectron, hasDisplay, installedElectron } from "../desktop/runtime";
import { packageFolder } from "../installation";
import { EXIT_FAILED, EXIT_INTERRUPTED } from "./exit-status";
import { globalFlags } from "./global-flags";
import { serve } from "./serve-command";
import { onStopSignal } from "./signals";
import { tell } from "./terminal";

/** A runtime that fails this soon never showed a window: it lacks a library, or its sandbox. */
const START_UP_MS = 5000;

/** The exit status, or null where the runtime could not start. */
export async function runWindow(electron: string, projectFile: string): Promise<number | null> {
  // Terminals inside Electron editors set this, and it would start a plain Node.
  const { ELECTRON_RUN_AS_NODE: _asNode, ...env } = process.env;
  const child = spawn(electron, [packageFolder], {
    stdio: "inherit",
    env: { ...env, DEMARC_PROJECT: path.resolve(projectFile) },
  });
  const startedAt = performance.now();
  let isStopped = false;
  const stopListening = onStopSignal(() => {
    isStopped = true;
    // On Windows this would end it on the spot, and the console has already told it of Ctrl-C.
    if (process.platform !== "win32") child.kill("SIGTERM");
  });
  const [status] = await once(child, "exit").catch(() => [null]);
  stopListening();
  if (isStopped) return EXIT_INTERRUPTED;
  if (status !== 0 && performance.now() - startedAt < START_UP_MS) return null;
  return status ?? EXIT_FAILED;
}

/** Resolves when the window has closed, or with the reason why there is none. */
async function tryWindow(projectFile: string): Promise<string | null> {
  if (!hasDisplay()) return "There is no display";
  if (installedElectron() === undefined) tell("Downloading the desktop runtime.");
  const electron = installedElectron() ?? downloadElectron();
  if (electron === undefined) return "The desktop runtime could not be downloaded";
  const status = await runWindow(electron, projectFile);
  if (status === null) return "The desktop runtime could not start";
  process.exitCode = status;
  return null;
}

export function addAppCommand(program: Command): void {
  const command = program
    .command("app")
    .description("Open the app in a window, or else in a browser");

  command.action(async () => {
    const flags = globalFlags(command);
    const reason = await tryWindow(flags.projectFile);
    if (reason === null) return;
    tell(`${reason}, so Demarc is served to your browser instead.`);
    await serve(flags, { open: hasDisplay() });
  });
}
