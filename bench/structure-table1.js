// Table 1 of Verity and Nichols (2016): `ti` at their settings, less the exact log evidence.
// Each data set is fitted at K = 1 and at $FITS of K = 2 to 10, in rotation. FITS=9 fits them all.
import { mean, printTable, seeds, variance } from "./lib/report.js";
import { demarc } from "./lib/run.js";
import { scaled } from "./lib/scale.js";
import { simulatedGenotypes } from "./lib/simulated-genotypes.js";

const SETS = scaled(200, 18);
const FITS = Number(process.env.FITS ?? 1);
const PUBLISHED = ["--method", "ti", "--rungs", 50, "--burn-in", 1000, "--samples", 10_000];
const PAPER = {
  signed: [0, -1.54, -1.95, -1.96, -1.61, -1.39, -1.47, -1.18, -1.21, -1.44].map((x) => x / 1000),
  absolute: [0, 6.99, 7.71, 7.17, 6.7, 6.73, 6.47, 5.94, 5.99, 5.77].map((x) => x / 1000),
};

const errorsByK = PAPER.signed.map(() => []);
seeds(SETS).forEach((seed, set) => {
  // Ten true values and nine fitted ones are coprime, so every pair comes up in turn.
  const file = simulatedGenotypes({ individuals: 10, loci: 20, k: 1 + (set % 10), seed });
  const fitted = Array.from({ length: FITS }, (_, at) => 2 + ((set + at) % 9));
  const flags = ["--k", [1, ...fitted].join(), "--threads", 1, "--seed", seed];
  const [exact, ti] = [["--method", "exact"], PUBLISHED].map(
    (method) => demarc("structure", file, ...flags, ...method).result.evidence,
  );
  const errors = ti.map(({ logEvidence }, at) => logEvidence - exact[at].logEvidence);
  ti.forEach(({ k }, at) => errorsByK[k - 1].push(errors[at]));
  console.error(`Set ${set + 1} of ${SETS}, K = ${ti.map(({ k }) => k)}: ${errors}`);
});

const absoluteByK = errorsByK.map((errors) => errors.map(Math.abs));
printTable(
  `Estimate less exact log evidence, on ${SETS} data sets`,
  errorsByK.map((errors, at) => ({
    "fitted K": at + 1,
    fits: errors.length,
    mean: mean(errors),
    "mean, paper": PAPER.signed[at],
    absolute: mean(absoluteByK[at]),
    "absolute, paper": PAPER.absolute[at],
  })),
);

/** Every K has the same weight, as in the paper's last row. */
function overK(measure, byK, paper) {
  const varianceOfMeans = mean(byK.map((values) => variance(values) / values.length));
  const standardError = Math.sqrt(varianceOfMeans / byK.length);
  return { measure, value: mean(byK.map(mean)), standardError, paper: mean(paper) };
}
printTable(
  "Over K = 1 to 10: no further from zero than the paper, within two standard errors",
  [overK("mean", errorsByK, PAPER.signed), overK("absolute", absoluteByK, PAPER.absolute)].map(
    (row) => ({ ...row, met: Math.abs(row.value) <= Math.abs(row.paper) + 2 * row.standardError }),
  ),
);
