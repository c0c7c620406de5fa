// Correlated frequencies: a value known from quadrature, and subtle structure under two seeds.
import path from "node:path";
import { printTable, seeds } from "./lib/report.js";
import { demarc, scratch, shared } from "./lib/run.js";

const CATS_BY_QUADRATURE = -7893.6373;
const correlated = (file, ...flags) =>
  demarc("structure", file, "--frequencies", "correlated", ...flags);

const cats = shared("data/genotypes/structure/nancycats.str");
const [one] = correlated(cats, "--k", 1, "--precision", 0.005, "--seed", 1).result.evidence;
const catsScore = (one.logEvidence - CATS_BY_QUADRATURE) / one.standardError;
printTable("nancycats at K = 1", [
  {
    estimate: one.logEvidence.toFixed(4),
    error: one.standardError,
    "errors from quadrature": catsScore,
    met: Math.abs(catsScore) < 3,
  },
]);

const file = path.join(scratch, "subtle.str");
const design = ["--individuals", 150, "--loci", 400, "--alleles", 2, "--k", 2, "--fst", 0.02];
demarc("simulate", "genotypes", ...design, "--output", file, "--seed", 1);
const runs = seeds(2).map((seed) => correlated(file, "--seed", seed));
printTable(
  "150 individuals × 400 SNPs from two populations at FST 0.02, K = 1 to 6",
  runs.map(({ seconds, cpuSeconds, result: { seed, evidence } }) => ({
    seed,
    seconds,
    "CPU s": cpuSeconds,
    "K = 2, %": 100 * evidence[1].probability,
    met: evidence[1].probability > 0.99 && evidence.every((row) => row.converged),
  })),
);
const [first, second] = runs.map(({ result }) => result.evidence);
printTable(
  "The two seeds",
  first.map(({ k, logEvidence, standardError }, at) => {
    const difference = logEvidence - second[at].logEvidence;
    const score = difference / Math.hypot(standardError, second[at].standardError);
    const row = { k, "log evidence": logEvidence.toFixed(2), difference, "in errors": score };
    return { ...row, met: Math.abs(score) < 3 };
  }),
);
