// Default runs for 200 individuals at 12 loci and 10 baselines, from distinct to nearly alike.
import { printTable, seeds } from "./lib/report.js";
import { demarc } from "./lib/run.js";
import { simulatedStock } from "./lib/simulated-stock.js";
import { yardstick } from "./lib/yardstick.js";

const TARGET = 5;
const CASES = [
  { fst: 0.1, contributing: 10, alpha: 1 },
  { fst: 0.1, contributing: 3, alpha: 1 },
  { fst: 0.03, contributing: 10, alpha: 1 },
  { fst: 0.03, contributing: 3, alpha: 0.1 },
  { fst: 0.01, contributing: 10, alpha: 1 },
  { fst: 0.01, contributing: 3, alpha: 1 },
  { fst: 0.01, contributing: 10, alpha: 0.1 },
];

const [seed] = seeds(1);
const rows = CASES.map(({ alpha, ...design }) => {
  const files = simulatedStock({ ...design, seed });
  const run = (...flags) => demarc("stock", ...files, "--alpha", alpha, "--seed", seed, ...flags);
  const { result, seconds, cpuSeconds, megabytes } = run();
  const gibbs = result.method === "mcmc" ? null : run("--method", "mcmc").result;
  const distances = gibbs?.shares.map((other, k) => {
    const own = result.shares[k];
    const error = Math.sqrt(own.sd ** 2 / own.ess + other.sd ** 2 / other.ess);
    return Math.abs(own.mean - other.mean) / error;
  });
  const apart = distances ? Math.max(...distances) : "";
  const yardsticks = seconds / yardstick();
  const met = result.converged && yardsticks <= TARGET && !(megabytes >= 1024) && !(apart > 4);
  const { method } = result;
  const cost = { seconds, cpuSeconds, yardsticks, megabytes };
  return { ...design, alpha, method, ...cost, "standard errors from MCMC": apart, met };
});
printTable(`Stock shares; one yardstick is ${yardstick().toFixed(1)} s`, rows);
