// Compiles each AssemblyScript kernel, foo.as.ts, to foo.wasm beside it when that is stale.
import { statSync } from "node:fs";
import path from "node:path";
import { filesUnder, root } from "./checkout.js";

const flags = ["-O3", "--enable", "simd", "--runtime", "stub", "--noAssert", "--use", "abort="];
// Vectors pass only between a kernel's own functions, never to JavaScript.
flags.push("--disableWarning", "112");
const modified = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? -Infinity;

const kernels = filesUnder("src/core").filter((file) => file.endsWith(".as.ts"));
// Kernels may import one another, so a change to one makes all stale.
const lastChange = Math.max(...[...kernels, import.meta.filename].map(modified));

for (const kernel of kernels) {
  const compiled = kernel.replace(/\.as\.ts$/, ".wasm");
  if (modified(compiled) >= lastChange) continue;
  const [input, output] = [kernel, compiled].map((file) => path.relative(root, file));
  console.error(`Compiling ${input}`);
  // Imported late, since a fresh clone installs it only as this script starts.
  const { main } = await import("assemblyscript/asc");
  const args = [input, "--baseDir", root, "--outFile", output, ...flags];
  const { error } = await main(args, { stderr: process.stderr });
  if (error) throw error;
}
