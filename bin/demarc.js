#!/usr/bin/env node
import { existsSync } from "node:fs";
import nodeModule from "node:module";
import { fileURLToPath } from "node:url";
import { suitableNode } from "./suitable-node.js";

const command = new URL("../out/main/cli.js", import.meta.url);
const node = suitableNode();

if (!existsSync(command)) {
  console.error("Demarc is not built yet. Run `npm run build` in its folder.");
  process.exitCode = 1;
} else if (node === null) {
  console.error(`Demarc needs Node 22.14 or newer, and this is Node ${process.versions.node}.`);
  process.exitCode = 1;
} else if (node === process.execPath) {
  // Set only by a launcher (below), and not to be inherited, as by the jobs that Slurm starts.
  const launcherId = Number(process.env.DEMARC_LAUNCHER_PID);
  delete process.env.DEMARC_LAUNCHER_PID;
  if (launcherId) (await import("./watch-launcher.js")).watchLauncher(launcherId);
  nodeModule.enableCompileCache();
  await import(command.href);
} else {
  const { handOver } = await import("./hand-over.js");
  handOver(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    env: { ...process.env, DEMARC_LAUNCHER_PID: String(process.pid) },
  });
}
