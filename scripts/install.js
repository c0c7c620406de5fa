// Installs the locked packages when one is missing or at another version. It needs none itself.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { root, runScript } from "./checkout.js";

function packagesIn(lockFile) {
  const file = path.join(root, lockFile);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
}

const installed = packagesIn("node_modules/.package-lock.json");
const isStale = ([place, { version, optional }]) =>
  place !== "" && (place in installed ? installed[place].version !== version : !optional);

if (Object.entries(packagesIn("package-lock.json")).some(isStale)) {
  const npm = process.env.npm_execpath;
  if (npm === undefined) {
    console.error("Packages are missing. Run `npm run build` to install them.");
    process.exit(1);
  }
  console.error("Installing packages. The first time, this takes a minute or two.");
  const command = Object.keys(installed).length === 0 ? ["ci"] : ["install", "--no-save"];
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit"];
  // Under `npm install -g GIT-URL` and `npm pack --dry-run`, this npm inherits the outer one's flags.
  flags.push("--global=false", "--location=project", "--dry-run=false", "--prefix", root);
  // npm would warn that this Node is too old for packages that will run on the bundled one.
  runScript(npm, [...command, ...flags, "--no-fund", "--loglevel=error"], process.execPath);
}
