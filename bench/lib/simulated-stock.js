import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { demarc, scratch } from "./run.js";

const [SAMPLE_SIZE, BASELINES, BASELINE_SIZE] = [200, 10, 100];

/** The file arguments of `stock`. The sample comes evenly from the first `contributing` baselines. */
export function simulatedStock({ fst, contributing, seed }) {
  const [all, sample, baseline] = ["all", "sample", "baseline"].map((name) =>
    path.join(scratch, `${name}.str`),
  );
  const design = ["--individuals", 3000, "--loci", 12, "--alleles", 8, "--k", BASELINES];
  demarc("simulate", "genotypes", ...design, "--fst", fst, "--output", all, "--seed", seed);
  const [header, ...rows] = readFileSync(all, "utf8").trimEnd().split("\n");
  const populations = Array.from({ length: BASELINES }, (_, k) =>
    rows.filter((row) => row.split("\t")[1] === String(k + 1)),
  );
  // An individual takes two rows.
  const known = populations.flatMap((own) => own.splice(0, 2 * BASELINE_SIZE));
  const mixed = Array.from({ length: SAMPLE_SIZE }, (_, at) =>
    populations[at % contributing].splice(0, 2),
  );
  writeFileSync(baseline, [header, ...known, ""].join("\n"));
  writeFileSync(sample, [header, ...mixed.flat(), ""].join("\n"));
  return [sample, "--baseline", baseline];
}
