// A run continued from precision 0.5 to 0.05, beside one that aims at 0.05 from the start.
import path from "node:path";
import { mean, printTable, seeds, variance } from "./lib/report.js";
import { demarc } from "./lib/run.js";
import { scaled } from "./lib/scale.js";

const SEEDS = seeds(scaled(20, 3));
const cats = path.resolve(import.meta.dirname, "../resources/examples/nancycats.str");
const fit = (precision, seed) =>
  demarc("structure", cats, "--k", 3, "--precision", precision, "--seed", seed, "--threads", 1)
    .result;
const further = ({ runId }) =>
  demarc("runs", "continue", runId, "--precision", 0.05, "--threads", 1).result;

function summary(way, results) {
  const of = (field) => results.map(({ evidence }) => evidence[0][field]);
  return {
    way,
    logEvidence: mean(of("logEvidence")).toFixed(3),
    scatter: Math.sqrt(variance(of("logEvidence"))),
    reportedError: Math.sqrt(mean(of("standardError").map((error) => error ** 2))),
    sweepsInAll: Math.round(mean(of("sweeps"))),
  };
}

const continued = summary(
  "continued",
  SEEDS.map((seed) => further(fit(0.5, seed))),
);
const direct = summary(
  "direct",
  SEEDS.map((seed) => fit(0.05, seed + SEEDS.length)),
);
// Three standard errors: of the difference of two means, and of a standard deviation.
const gap = Math.abs(continued.logEvidence - direct.logEvidence);
const agrees = gap < (3 * Math.hypot(continued.scatter, direct.scatter)) / Math.sqrt(SEEDS.length);
const isCalibrated = (row) => row.scatter / row.reportedError < 1 + 3 / Math.sqrt(2 * SEEDS.length);
printTable(
  `The cats at K = 3, over ${SEEDS.length} seeds`,
  [continued, direct].map((row) => ({ ...row, met: agrees && isCalibrated(row) })),
);
