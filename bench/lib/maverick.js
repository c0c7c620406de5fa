import { readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { scratch, timed } from "./run.js";

/** MavericK's thermodynamic integration alone, by default at 21 rungs of 100 + 1,000 sweeps. */
export function maverick(rowPerCopy, settings) {
  const { firstK, lastK = firstK, admixture = false } = settings;
  const { rungs = 21, burnIn = 100, samples = 1000 } = settings;
  if (!process.env.MAVERICK) throw new Error("Set MAVERICK to the path of MavericK 1.0.5");
  writeFileSync(path.join(scratch, "data.txt"), rowPerCopy);
  writeFileSync(path.join(scratch, "parameters.txt"), "# All settings are flags\n");
  const flags = {
    masterRoot: scratch + path.sep,
    popCol_on: "t",
    Kmin: firstK,
    Kmax: lastK,
    admix_on: admixture ? "t" : "f",
    fixAlpha_on: "t",
    alpha: 1,
    thermodynamic_on: "t",
    thermodynamicRungs: rungs,
    thermodynamicBurnin: burnIn,
    thermodynamicSamples: samples,
    fixLabels_on: "f",
    outputQmatrix_ind_on: "f",
    mainBurnin: 10,
    mainSamples: 10,
  };
  const args = Object.entries(flags).flatMap(([name, value]) => [`-${name}`, value]);
  const { seconds, cpuSeconds } = timed(process.env.MAVERICK, args);
  const table = readFileSync(path.join(scratch, "outputEvidence.csv"), "utf8");
  const [header, ...rows] = table
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  const column = header.indexOf("logEvidence_TI");
  return { seconds, cpuSeconds, logEvidences: rows.map((row) => Number(row[column])) };
}

/** Rewrites a STRUCTURE file of diploids with a header and one row each in MavericK's layout. */
export function toRowPerCopy(text) {
  const rows = text
    .trim()
    .split(/\r?\n/)
    .slice(1)
    .map((line) => line.split(/\s+/));
  const copyRow = ([label, population, ...calls], copy) =>
    [label, population, ...calls.filter((_, at) => at % 2 === copy)].join("\t") + "\n";
  return rows.map((row) => copyRow(row, 0) + copyRow(row, 1)).join("");
}
