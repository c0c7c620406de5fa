// A SNP panel: the default run beside MavericK's TI, admixture, and growth with the size of the data.
import { readFileSync } from "node:fs";
import path from "node:path";
import { maverick, toRowPerCopy } from "./lib/maverick.js";
import { mean, printTable, seeds } from "./lib/report.js";
import { demarc, scratch } from "./lib/run.js";

const MOST_MEGABYTES = 2048;
const file = path.join(scratch, "panel.str");

function simulate(individuals, loci) {
  const design = ["--individuals", individuals, "--loci", loci, "--alleles", 2, "--k", 3];
  demarc("simulate", "genotypes", ...design, "--fst", 0.05, "--output", file, "--seed", 1);
}

const structure = (...flags) => demarc("structure", file, ...flags);

/** The difference of two short runs leaves out reading, and scales to 21 rungs of 1,100 sweeps. */
function maverickSeconds() {
  const rows = toRowPerCopy(readFileSync(file, "utf8"));
  const [rungs, few, more] = [3, 2, 10];
  const [short, long] = [few, more].map(
    (samples) => maverick(rows, { firstK: 1, lastK: 6, rungs, burnIn: 0, samples }).cpuSeconds,
  );
  return ((long - short) / (rungs * (more - few))) * 21 * 1100;
}

function defaultRuns() {
  const peer = maverickSeconds();
  const runs = seeds(2).map((seed, at) => ({
    threads: at + 1,
    ...structure("--seed", seed, "--threads", at + 1),
  }));
  printTable(
    "The default run on 500 individuals × 5,000 SNPs, K = 1 to 6",
    runs.map(({ threads, cpuSeconds, megabytes, result: { evidence } }) => {
      const isRight = evidence.every((row) => row.converged) && evidence[2].probability > 0.99;
      const ratio = peer / cpuSeconds;
      return {
        threads,
        "MavericK, CPU s": peer,
        "Demarc, CPU s": cpuSeconds,
        ratio,
        MB: megabytes,
        "converged on 3": isRight,
        met: isRight && ratio >= 50 && megabytes < MOST_MEGABYTES,
      };
    }),
  );
  const [first, second] = runs.map(({ result }) => result.evidence.slice(1));
  printTable(
    "Two seeds",
    first.map(({ k, logEvidence, standardError }, at) => {
      const difference = logEvidence - second[at].logEvidence;
      const error = Math.hypot(standardError, second[at].standardError);
      const met = Math.abs(difference) < 4 * error;
      return { k, "log evidence": logEvidence.toFixed(2), difference, error, met };
    }),
  );
}

function withAdmixture() {
  const { cpuSeconds, megabytes, result } = structure("--model", "admixture", "--seed", 1);
  const { individuals } = result.ancestry[2];
  const ownShares = ["1", "2", "3"].map((site) => {
    const members = individuals.filter(({ population }) => population === site);
    return Math.max(...[0, 1, 2].map((column) => mean(members.map(({ q }) => q[column]))));
  });
  const best = result.evidence.reduce((a, b) => (b.logEvidence > a.logEvidence ? b : a));
  printTable("The same with admixture", [
    {
      "CPU s": cpuSeconds,
      MB: megabytes,
      estimator: best.estimator,
      "highest at K": best.k,
      "share in own population": Math.min(...ownShares),
      met: Math.min(...ownShares) > 0.95 && megabytes < MOST_MEGABYTES,
    },
  ]);
}

/** A run at K = 1 reads the file and makes no sweep, so its time is taken off. */
function costAt([individuals, loci], flags) {
  simulate(individuals, loci);
  const [idle, busy] = [1, 3].map((k) =>
    structure("--k", k, "--threads", 1, "--seed", 1, ...flags),
  );
  const perSweep = (busy.cpuSeconds - idle.cpuSeconds) / busy.result.evidence[0].sweeps;
  return { perSweep, megabytes: busy.megabytes };
}

function growth() {
  const ranges = [
    { along: "individuals", to: [2000, 2000] },
    { along: "loci", to: [200, 20_000] },
  ];
  // The default budget shrinks with the data, which would change the share of remembered sweeps.
  const methods = { "no-admixture": ["--budget", 50_000], admixture: ["--method", "variational"] };
  const rows = Object.entries(methods).flatMap(([model, method]) => {
    const flags = ["--model", model, ...method];
    const small = costAt([200, 2000], flags);
    return ranges.map(({ along, to }) => {
      const large = costAt(to, flags);
      const [time, memory] = ["perSweep", "megabytes"].map((cost) => large[cost] / small[cost]);
      // Linear growth gives 10 and quadratic 100; timings vary by a third.
      const met = time < 15 && memory < 10;
      return { model, "ten times the": along, "time per sweep": time, memory, met };
    });
  });
  printTable("Growth from 200 individuals × 2,000 SNPs, at K = 3", rows);
}

simulate(500, 5000);
defaultRuns();
withAdmixture();
growth();
