// The check on a simulated twin: it closes on nancycats, and its bracket holds exact values.
import path from "node:path";
import { mean, printTable, seeds } from "./lib/report.js";
import { demarc } from "./lib/run.js";
import { scaled } from "./lib/scale.js";
import { simulatedGenotypes } from "./lib/simulated-genotypes.js";

const cats = path.resolve(import.meta.dirname, "../resources/examples/nancycats.str");

function sandwich(file, k, seed) {
  const flags = ["--k", 1, "--sandwich", "--sandwich-k", k, "--threads", 1, "--seed", seed];
  return demarc("structure", file, ...flags).result.sandwich;
}

printTable(
  "Twins of nancycats",
  seeds(scaled(6)).map((seed, at) => {
    const { k, lower, upper, estimate, rounds, verdict } = sandwich(cats, 2 + (at % 3), seed);
    return {
      K: k,
      steps: rounds.at(-1).steps,
      width: upper - lower,
      "auto − lower": estimate.logEvidence - lower,
      standardError: estimate.standardError,
      met: upper - lower <= 2 && verdict === "inside",
    };
  }),
);

const small = simulatedGenotypes({ individuals: 12, loci: 20, k: 3, seed: 1 });
const checks = seeds(scaled(100)).map((seed) => sandwich(small, 3, seed));
const held = mean(checks.map(({ verdict }) => +(verdict === "inside")));
printTable("Twins of 12 individuals, whose evidence is exact", [
  {
    twins: checks.length,
    "mean width": mean(checks.map(({ lower, upper }) => upper - lower)),
    "share held": held,
    target: "≥ 0.95",
    met: held >= 0.95,
  },
]);
