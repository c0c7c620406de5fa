import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";
import path from "node:path";
import { suitableNode } from "../bin/suitable-node.js";

export const root = path.join(import.meta.dirname, "..");

export const filesUnder = (folder) =>
  readdirSync(path.join(root, folder), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => path.join(entry.parentPath, entry.name))
    .sort();

/** Runs a script in the checkout, and exits if it fails. Standard output stays free for results. */
export function runScript(script, args, node = suitableNode() ?? process.execPath) {
  const { status, error } = spawnSync(node, [script, ...args], {
    cwd: root,
    stdio: ["ignore", process.stderr, process.stderr],
  });
  if (error) throw error;
  if (status !== 0) process.exit(status ?? 1);
}

/** Has the npm that started this script install packages into `folder`. */
export function runNpm(args, folder = root) {
  const npm = process.env.npm_execpath;
  if (npm === undefined) {
    console.error("Packages are missing. Run `npm run build` to install them.");
    process.exit(1);
  }
  const flags = ["--include=optional", "--ignore-scripts", "--no-audit"];
  // It inherits the outer npm's settings, such as those of `npm install -g` or `npm pack --dry-run`.
  flags.push("--global=false", "--location=project", "--dry-run=false", "--prefix", folder);
  // npm would warn that this Node is too old for packages that will run on the bundled one.
  runScript(npm, [...args, ...flags, "--no-fund", "--loglevel=error"], process.execPath);
}
