// Two threads against one, on a run that takes about a minute on one. It needs two idle cores.
import path from "node:path";
import { isDeepStrictEqual } from "node:util";
import { printTable } from "./lib/report.js";
import { demarc } from "./lib/run.js";
import { scaled } from "./lib/scale.js";

const SECONDS = scaled(60);
const TARGET = 1.7;

const cats = path.resolve(import.meta.dirname, "../resources/examples/nancycats.str");
// The precision is out of reach, so the budget sets the length of the run.
const run = (budget, threads) =>
  demarc(
    "structure",
    cats,
    "--k",
    "2-6",
    "--precision",
    0.001,
    "--budget",
    budget,
    "--seed",
    1,
    "--threads",
    threads,
  );

let budget = scaled(100_000, 1000);
let one = run(budget, 1);
while (one.seconds < 0.8 * SECONDS) {
  budget = Math.round((budget * SECONDS) / one.seconds);
  one = run(budget, 1);
}
const two = run(budget, 2);
const ratio = one.seconds / two.seconds;
const sameNumbers = isDeepStrictEqual(one.result.evidence, two.result.evidence);
printTable("Seconds on one thread and on two", [
  {
    budget,
    one: one.seconds,
    two: two.seconds,
    ratio,
    "CPU time, two over one": two.cpuSeconds / one.cpuSeconds,
    sameNumbers,
    met: sameNumbers && ratio >= TARGET,
  },
]);
