import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

const DOWNLOAD_TIMEOUT_MS = 180_000;

export const hasDisplay = (): boolean =>
  process.platform !== "linux" || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY);

/** Electron's npm package holds only types and a downloader. */
function electronPackage(): string | undefined {
  try {
    return path.dirname(createRequire(import.meta.url).resolve("electron/package.json"));
  } catch {
    return undefined;
  }
}

/** Importing the package would give this path too, but only after trying a download. */
export function installedElectron(folder = electronPackage()): string | undefined {
  if (folder === undefined || !existsSync(path.join(folder, "path.txt"))) return undefined;
  const program = path.join(folder, "dist", readFileSync(path.join(folder, "path.txt"), "utf8"));
  return existsSync(program) ? program : undefined;
}

export function downloadElectron(folder = electronPackage()): string | undefined {
  if (folder === undefined) return undefined;
  const installer = path.join(folder, "install.js");
  spawnSync(process.execPath, [installer], { stdio: "ignore", timeout: DOWNLOAD_TIMEOUT_MS });
  return installedElectron(folder);
}
