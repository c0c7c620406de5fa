// Installs the locked packages when one is missing or at another version. It needs none itself.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { root, runNpm } from "./checkout.js";

function packagesIn(lockFile) {
  const file = path.join(root, lockFile);
  return existsSync(file) ? JSON.parse(readFileSync(file, "utf8")).packages : {};
}

const installed = packagesIn("node_modules/.package-lock.json");
const isStale = ([place, { version, optional }]) =>
  place !== "" && (place in installed ? installed[place].version !== version : !optional);

if (Object.entries(packagesIn("package-lock.json")).some(isStale)) {
  console.error("Installing packages. The first time, this takes a minute or two.");
  const command = Object.keys(installed).length === 0 ? ["ci"] : ["install", "--no-save"];
  runNpm([...command, "--include=dev"]);
}
