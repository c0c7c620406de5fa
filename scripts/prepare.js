// npm runs this before it packs Demarc, and so also when it installs Demarc from a git URL.
import { copyFileSync, existsSync, mkdirSync, readFileSync, realpathSync } from "node:fs";
import { rmSync, unlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { root, runNpm } from "./checkout.js";

const { devDependencies: _forBuilding, ...manifest } = JSON.parse(
  readFileSync(path.join(root, "package.json"), "utf8"),
);

/**
 * Under `npm install -g GIT-URL`, the npm that prepares the clone inherits the `-g`. It discards the
 * folder that is being installed, packages and all, for a link to the clone, which is soon deleted.
 * This returns that link, where it has happened.
 */
function linkToTemporaryClone() {
  const prefix = process.env.npm_config_global_prefix;
  if (prefix === undefined || !path.basename(root).startsWith("git-clone")) return undefined;
  const folder = process.platform === "win32" ? "node_modules" : "lib/node_modules";
  const link = path.join(prefix, folder, manifest.name);
  return existsSync(link) && realpathSync(link) === realpathSync(root) ? link : undefined;
}

/** npm then unpacks Demarc's own files beside them. */
function installPackagesIn(folder) {
  const lockFile = path.join(folder, "package-lock.json");
  rmSync(path.join(folder, "node_modules"), { recursive: true, force: true, maxRetries: 5 });
  writeFileSync(path.join(folder, "package.json"), JSON.stringify(manifest));
  copyFileSync(path.join(root, "package-lock.json"), lockFile);
  runNpm(["install", "--no-save"], folder);
  rmSync(lockFile);
}

const installation = linkToTemporaryClone();
if (installation !== undefined) {
  unlinkSync(installation);
  mkdirSync(installation);
}
await import("./build.js");
if (installation !== undefined) installPackagesIn(installation);
