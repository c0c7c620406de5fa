// Default runs for 500 individuals at 5,000 SNPs, from K populations at F_ST 0.05.
import path from "node:path";
import { printTable, seeds } from "./lib/report.js";
import { demarc, scratch } from "./lib/run.js";
import { yardstick } from "./lib/yardstick.js";

const TARGET = 5;
const file = path.join(scratch, "snps.str");
const [seed] = seeds(1);

const rows = [1, 3, 12].map((k) => {
  const design = ["--individuals", 500, "--loci", 5000, "--alleles", 2, "--k", k, "--fst", 0.05];
  demarc("simulate", "genotypes", ...design, "--output", file, "--seed", seed);
  const { result, seconds, cpuSeconds, megabytes } = demarc("pca", file, "--seed", seed);
  const { components } = result;
  const yardsticks = seconds / yardstick();
  const met = components === k - 1 && yardsticks <= TARGET && !(megabytes >= 1024);
  return { k, components, seconds, cpuSeconds, yardsticks, megabytes, met };
});
printTable(`PCA; one yardstick is ${yardstick().toFixed(1)} s`, rows);
