import { createHash } from "node:crypto";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { version } from "../../package.json";

export { version };

// This file lies two folders deep, both as source (src/main) and when built (out/main).
const root = path.join(import.meta.dirname, "..", "..");

export const packageFolder = root;
export const launcherFile = path.join(root, "bin", "demarc.js");
export const pageFolder = path.join(root, "out", "renderer");
export const workerFile = path.join(root, "out", "main", "worker.js");
export const iconFile = path.join(root, "resources", "icon.png");
export const exportWorkerFile = path.join(path.dirname(workerFile), "export-worker.js");
export const examplesFolder = path.join(root, "resources", "examples");

let build: string | undefined;

/**
 * Changes whenever the code that reads data or computes does, which the version need not. The two
 * entries stand for all of it, because they import the other chunks by names that hold their hashes.
 */
export function buildId(): string {
  return (build ??= [workerFile, path.join(root, "out", "main", "cli.js")]
    .filter((file) => existsSync(file))
    .reduce((hash, file) => hash.update(readFileSync(file)), createHash("sha256").update(version))
    .digest("hex"));
}
