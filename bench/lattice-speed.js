// The default posterior of simulated 32 × 32 maps, on all cores, in yardsticks.
import path from "node:path";
import { printTable, seeds } from "./lib/report.js";
import { demarc, scratch } from "./lib/run.js";
import { yardstick } from "./lib/yardstick.js";

const cases = [
  { labels: 2, beta: 0.5, target: 5 },
  { labels: 3, beta: 0.5, target: 5 },
  { labels: 2, beta: 0.85, target: Infinity },
];

const file = path.join(scratch, "map.csv");
const [seed] = seeds(1);
const rows = cases.map(({ labels, beta, target }) => {
  const model = ["--size", "32x32", "--labels", labels, "--beta", beta];
  demarc("simulate", "lattice", ...model, "--seed", seed, "--output", file);
  const { result, seconds, cpuSeconds, megabytes } = demarc("lattice", file, "--seed", seed);
  const yardsticks = seconds / yardstick();
  const isSound = result.exactness === "mcmc" && result.converged;
  const met = isSound && yardsticks <= target && !(megabytes >= 1024);
  const { iterations } = result;
  return { labels, beta, iterations, seconds, cpuSeconds, yardsticks, target, megabytes, met };
});
printTable(`Patchiness of a map; one yardstick is ${yardstick().toFixed(1)} s`, rows);
