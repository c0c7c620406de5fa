// Table 2 of Verity and Nichols (2016): how often `auto` picks the true K out of 1 to 10.
// $BUDGET caps the sweeps for each K, far below the default, so that the study takes minutes.
import { mean, printTable, seeds } from "./lib/report.js";
import { demarc } from "./lib/run.js";
import { scaled } from "./lib/scale.js";
import { simulatedGenotypes } from "./lib/simulated-genotypes.js";

const SETS_PER_CELL = scaled(5);
const BUDGET = process.env.BUDGET ?? 5000;
const LOCI = [10, 20, 50];
const LARGEST_K = 10;

const cells = LOCI.flatMap((loci) =>
  Array.from({ length: LARGEST_K }, (_, at) => ({ loci, k: at + 1 })),
);
const trials = seeds(SETS_PER_CELL * cells.length).map((seed, at, all) => {
  const { loci, k } = cells[at % cells.length];
  const file = simulatedGenotypes({ individuals: 200, loci, k, seed });
  const flags = ["--k", `1-${LARGEST_K}`, "--budget", BUDGET, "--threads", 1, "--seed", seed];
  const { evidence } = demarc("structure", file, ...flags).result;
  const best = evidence.reduce((a, b) => (b.logEvidence > a.logEvidence ? b : a));
  const { probability } = evidence[k - 1];
  console.error(`Set ${at + 1} of ${all.length}: ${loci} loci, K = ${k}, found ${best.k}`);
  return { loci, isRight: best.k === k, probability, converged: best.converged };
});

const summary = (loci, own) => ({
  loci,
  sets: own.length,
  "true K found, %": 100 * mean(own.map(({ isRight }) => +isRight)),
  "paper's TI, %": 100,
  "least probability of the true K": Math.min(...own.map(({ probability }) => probability)),
  "converged at the K found": own.filter(({ converged }) => converged).length,
});
printTable(
  `Recovery of K, with ${SETS_PER_CELL} data sets for each true K from 1 to ${LARGEST_K}`,
  LOCI.map((loci) =>
    summary(
      loci,
      trials.filter((trial) => trial.loci === loci),
    ),
  ),
);
const overall = summary("all", trials);
printTable("Target: 99% or more", [{ ...overall, met: overall["true K found, %"] >= 99 }]);
