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
  // Only under a launcher (below).
  if (process.channel) (await import("./watch-launcher.js")).watchLauncher();
  nodeModule.enableCompileCache();
  await import(command.href);
} else {
  const { handOver } = await import("./hand-over.js");
  handOver(node, [fileURLToPath(import.meta.url), ...process.argv.slice(2)], {
    stdio: ["inherit", "inherit", "inherit", "ipc"],
  });
}
