// The other two columns of Table 1 of Verity and Nichols (2016): the harmonic mean and −L_K/2 of
// `--compare`, less the exact log evidence. The paper averages 50 replicates, and this four.
import { mean, printTable, seeds, variance } from "./lib/report.js";
import { demarc } from "./lib/run.js";
import { scaled } from "./lib/scale.js";
import { simulatedGenotypes } from "./lib/simulated-genotypes.js";

const SETS = scaled(40, 10);
const PAPER_SETS = 1000;
const PAPER = [
  { statistic: "harmonic mean", k: 2, paper: 2.52 },
  { statistic: "harmonic mean", k: 3, paper: 3.51 },
  { statistic: "−L_K/2", k: 1, paper: 28.72 },
  { statistic: "−L_K/2", k: 2, paper: 42.65 },
  { statistic: "−L_K/2", k: 3, paper: 46.65 },
];
const CHAINS = ["--replicates", 4, "--replicate-burn-in", 1000, "--replicate-samples", 10_000];

const results = seeds(SETS).map((seed, set) => {
  const file = simulatedGenotypes({ individuals: 10, loci: 20, k: 1 + (set % 10), seed });
  const flags = ["--k", "1-3", "--compare", ...CHAINS, "--threads", 1, "--seed", seed];
  return demarc("structure", file, ...flags).result;
});

printTable(
  `Heuristic less exact log evidence on ${SETS} data sets, within three errors of the paper`,
  PAPER.map((row) => {
    const errors = results.map(({ evidence, comparison }) => {
      const { logHarmonicMean, lK } = comparison.rows[row.k - 1];
      const heuristic = row.statistic === "harmonic mean" ? logHarmonicMean : -lK / 2;
      return heuristic - evidence[row.k - 1].logEvidence;
    });
    const standardError = Math.sqrt(variance(errors) * (1 / SETS + 1 / PAPER_SETS));
    const met = Math.abs(mean(errors) - row.paper) <= 3 * standardError;
    return { ...row, Demarc: mean(errors), standardError, met };
  }),
);
