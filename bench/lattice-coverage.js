// Maps with parameters from the prior: 95% intervals must then hold the truth 95% of the time.
import path from "node:path";
import { mean, printTable, seeds } from "./lib/report.js";
import { demarc, scratch } from "./lib/run.js";
import { scaled } from "./lib/scale.js";

const RUNS = scaled(60);
const file = path.join(scratch, "map.csv");

/** Low-discrepancy uniforms stand in for draws from the prior. */
const uniform = (run, root) => (run * Math.sqrt(root)) % 1;
const normal = (run) =>
  Math.sqrt(-2 * Math.log(uniform(run, 3))) * Math.cos(2 * Math.PI * uniform(run, 5));

const scores = seeds(RUNS).flatMap((seed) => {
  const truth = [uniform(seed, 2), normal(seed)];
  const model = ["--size", "10x10", "--beta", truth[0], `--fields=${truth[1]}`];
  const { counts } = demarc(
    "simulate",
    "lattice",
    ...model,
    "--seed",
    seed,
    "--output",
    file,
  ).result;
  // Leaving maps out by what they show does not disturb the posterior of the others.
  if (counts.includes(0)) return [];
  const fit = ["--beta-max", 1, "--effective-draws", 300, "--threads", 1];
  const { beta, fields } = demarc("lattice", file, ...fit, "--seed", seed + RUNS).result;
  const score = ({ mean, sd, lower, upper }, at) => ({
    covered: lower <= truth[at] && truth[at] <= upper,
    z: (mean - truth[at]) / sd,
  });
  return [[beta, ...fields].map(score)];
});

const rows = ["β", "field"].map((parameter, at) => {
  const coverage = mean(scores.map((run) => Number(run[at].covered)));
  const rmsZ = Math.sqrt(mean(scores.map((run) => run[at].z ** 2)));
  const met = Math.abs(coverage - 0.95) < 3 * Math.sqrt((0.95 * 0.05) / scores.length);
  return { parameter, maps: scores.length, coverage, rmsZ, met };
});
printTable("Intervals on 10 × 10 maps", rows);
