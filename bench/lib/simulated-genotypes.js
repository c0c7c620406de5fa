import path from "node:path";
import { demarc, scratch } from "./run.js";

/** A file as Verity and Nichols (2016) simulate them: diploids, five alleles, no admixture. */
export function simulatedGenotypes({ individuals, loci, k, seed }) {
  const file = path.join(scratch, "genotypes.str");
  const design = ["--individuals", individuals, "--loci", loci, "--alleles", 5, "--k", k];
  demarc("simulate", "genotypes", ...design, "--output", file, "--seed", seed, "--threads", 1);
  return file;
}
